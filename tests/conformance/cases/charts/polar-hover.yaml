fit: false
type: chart
polar: true
padding: {top: 30, bottom: 70, left: 40, right: 80}
children:
  - type: bar
    data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}]
    labels: '({datum}) => datum.y'
    labelComponent: tooltip
pace: {move: 0}
script:
  - hover: [215, 110]
