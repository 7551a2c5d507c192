fit: false
type: chart
polar: true
children:
  - type: line
    data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}]
  - type: polarAxis
    labelPlacement: vertical
    events:
      - target: tickLabels
        eventHandlers:
          onClick: '() => [{mutation: () => ({text: "hit"})}, {target: "grid", mutation: () => ({style: {stroke: "red"}})}]'
pace: {move: 0}
script:
  - click: [326, 150]
