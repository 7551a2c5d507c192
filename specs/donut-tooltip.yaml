# Each slice has a label beside it, and a round tooltip that opens in the donut's hole.
version: 2
type: pie
name: budget
width: 480
height: 400
padding: 50
innerRadius: 98
padAngle: 1.5
cornerRadius: 4
data:
  - {x: Housing, y: 1450}
  - {x: Food, y: 620}
  - {x: Transport, y: 380}
  - {x: Savings, y: 700}
  - {x: Leisure, y: 350}
labels: "{x}"
style: {labels: {fontSize: 13, padding: 12}}
labelComponent:
  - {type: label}
  - type: tooltip
    text: '({datum}) => [format("$,", datum.y), datum.x]'
    x: 240
    y: 280
    orientation: top
    labelComponent: {lineHeight: [1, 1.6]}
    pointerLength: 0
    cornerRadius: 80
    flyoutWidth: 160
    flyoutHeight: 160
    flyoutStyle: {stroke: none}
    style: [{fontSize: 30, fontWeight: bold}, {fontSize: 15}]
script:
  - hover: {x: Food}
  - expect: {text: $620}
  - snapshot: food
  - {hover: {x: Housing}, duration: 700}
  - expect: {text: "$1,450", noText: $620}
  - snapshot: housing
