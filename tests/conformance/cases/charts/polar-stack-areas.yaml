fit: false
type: chart
polar: true
innerRadius: 20
children:
  - type: stack
    labels: '({datum}) => datum._y1'
    children:
      - {type: area, data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}], interpolation: cardinal}
      - {type: area, data: [{x: a, y: 1}, {x: b, y: 2}, {x: c, y: 4}, {x: d, y: 1}, {x: e, y: 3}]}
