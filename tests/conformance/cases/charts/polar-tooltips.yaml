fit: false
type: chart
polar: true
children:
  - type: bar
    data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}]
    labels: '({datum}) => datum.y'
    labelComponent: {type: tooltip, active: true}
  - type: scatter
    data: [{x: a, y: 1}, {x: b, y: 2}, {x: c, y: 4}, {x: d, y: 1}, {x: e, y: 3}]
    labels: '({datum}) => datum.x'
    labelComponent: {type: tooltip, active: true, labelPlacement: vertical}
