fit: false
type: chart
polar: true
children:
  - type: group
    offset: 20
    colorScale: qualitative
    children:
      - {type: bar, data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}]}
      - {type: bar, data: [{x: a, y: 1}, {x: b, y: 2}, {x: c, y: 4}, {x: d, y: 1}, {x: e, y: 3}]}
