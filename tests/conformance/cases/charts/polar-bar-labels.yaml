fit: false
type: chart
polar: true
innerRadius: 30
children:
  - type: bar
    data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}]
    cornerRadius: 5
    barWidth: 30
    alignment: start
    labels: '({datum}) => datum.x'
    labelComponent: {labelPlacement: parallel}
