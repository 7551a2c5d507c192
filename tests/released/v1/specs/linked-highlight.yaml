# A pie and a bar chart that share their events: hovering over either one highlights both.
svg: svg
viewBox: 0 0 720 340
x-rows: &rows
  - {x: Search, y: 41}
  - {x: Direct, y: 26}
  - {x: Social, y: 19}
  - {x: Email, y: 14}
children:
  - {type: label, text: Where visitors come from, x: 16, y: 22, style: {fontSize: 17, fontWeight: bold}}
  - type: sharedEvents
    events:
      - childName: [pie, bars]
        target: data
        eventHandlers:
          onMouseOver: {childName: [pie, bars], mutation: {style: {fill: "#e8603c"}}}
          onMouseOut: {childName: [pie, bars], mutation: null}
    children:
      - svg: g
        transform: translate(0, 36)
        children:
          - type: pie
            name: pie
            standalone: false
            width: 320
            height: 300
            padding: 44
            data: *rows
            colorScale: ["#3d5a80", "#6583aa", "#93abc9", "#c0d0e4"]
            style: {data: {stroke: white, strokeWidth: 2}, labels: {fontSize: 12, padding: 10}}
      - svg: g
        transform: translate(330, 46)
        children:
          - type: chart
            standalone: false
            width: 380
            height: 286
            children:
              - type: bar
                name: bars
                data: *rows
                labels: "{y}%"
                style:
                  data:
                    fillOpacity: 1
                    fill: '({index}) => ["#3d5a80", "#6583aa", "#93abc9", "#c0d0e4"][index]'
script:
  - hover: {childName: pie, where: {x: Social}}
  - expect: {childName: bars, where: {x: Social}, props: {style: {fill: "#e8603c"}}}
  - snapshot: from-pie
  - {hover: {childName: bars, where: {x: Direct}}, duration: 900}
  - expect: {childName: pie, where: {x: Direct}, props: {style: {fill: "#e8603c"}}}
  - snapshot: from-bars
  - leave
