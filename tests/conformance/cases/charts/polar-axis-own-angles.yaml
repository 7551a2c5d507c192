fit: false
type: chart
polar: true
children:
  - type: line
    data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]
  - {type: polarAxis, startAngle: 90, endAngle: 270, innerRadius: 20}
