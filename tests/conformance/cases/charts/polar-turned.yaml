fit: false
type: chart
polar: true
startAngle: 90
endAngle: 450
theme: grayscale
children:
  - type: area
    data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}]
    labels: '({datum}) => datum.y'
