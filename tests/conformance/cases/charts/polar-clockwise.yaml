fit: false
type: chart
polar: true
startAngle: 90
endAngle: -270
children:
  - type: scatter
    data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}]
    labels: '({datum}) => datum.y'
