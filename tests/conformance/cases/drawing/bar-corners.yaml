# Each corner has its own radius, on bars that are negative or too short for it.
fit: false
type: chart
horizontal: false
domainPadding: 30
children:
  - {type: bar, barWidth: 30, cornerRadius: {topLeft: 12, topRight: 4, bottomLeft: 2, bottomRight: "({index}) => index * 3"}, data: [{x: 1, y: 2}, {x: 2, y: -3}, {x: 3, y: 0.2}, {x: 4, y: 5}]}
