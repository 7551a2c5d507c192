fit: false
type: chart
domainPadding: 60
children:
  - type: boxPlot
    data: [{x: a, y: [1, 2, 3, 5, 9]}, {x: b, y: [3, 2, 8, 10]}]
    boxWidth: 60
    events:
      - target: q3
        eventHandlers:
          onClick: '() => [{target: "q1", mutation: () => ({style: {fill: "red"}})}, {target: "medianLabels", mutation: () => ({text: "here"})}]'
    medianLabels: '() => null'
pace: {move: 0}
script:
  - click: [330, 130]
