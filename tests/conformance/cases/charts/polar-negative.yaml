fit: false
type: chart
polar: true
children:
  - type: bar
    data: [{x: 1, y: -3}, {x: 2, y: 4}, {x: 3, y: 2}]
  - type: area
    data: [{x: 1, y: 1, y0: -1}, {x: 2, y: 3, y0: 0}, {x: 3, y: -1, y0: -2}]
