fit: false
type: chart
domainPadding: 30
children:
  - type: errorBar
    borderWidth: 3
    labels: '({datum}) => datum.y'
    data: [{x: 1, y: -3, errorX: [0.2, 0], errorY: [1, 2]}, {x: 2, y: 4, errorX: 0, errorY: [0, 1]}, {x: 3, y: 2, errorX: 0.3}]
