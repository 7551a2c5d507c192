fit: false
type: chart
polar: true
children:
  - type: group
    offset: 20
    children:
      - {type: scatter, data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}], labels: [a, b, c, d, e]}
      - {type: line, data: [{x: a, y: 1}, {x: b, y: 2}, {x: c, y: 4}, {x: d, y: 1}, {x: e, y: 3}], labels: [a, b, c, d, e]}
