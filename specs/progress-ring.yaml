# A pie with `animate` for the ring, and an `animation` node that counts along with it.
version: 2
svg: svg
width: 280
height: 280
state: {percent: 0}
pace: {hold: 400}
children:
  - {svg: circle, cx: 140, cy: 140, r: 109, fill: none, stroke: whitesmoke, strokeWidth: 22}
  - type: pie
    standalone: false
    width: 280
    height: 280
    radius: 120
    innerRadius: 98
    cornerRadius: 11
    data: [1]
    labels: []
    style: {data: {strokeWidth: 0}}
    endAngle: {expr: state.percent * 3.6}
    animate: {duration: 900, onLoad: {duration: 0}}
  - type: animation
    data: {percent: {expr: state.percent}}
    duration: 900
    render: |
      ({percent}) => ({
        type: "label", x: 140, y: 140, textAnchor: "middle", verticalAnchor: "middle",
        text: `${Math.round(percent)}%`, style: {fontSize: 56, fontWeight: "bold"},
      })
script:
  - setState: {percent: 35}
  - setState: {percent: 72}
  - expect: {text: 72%}
  - snapshot: partway
  - setState: {percent: 100}
  - snapshot: done
  - wait: 800
