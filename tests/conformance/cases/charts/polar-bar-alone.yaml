fit: false
type: bar
polar: true
data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]
labels: '({datum}) => datum.y'
