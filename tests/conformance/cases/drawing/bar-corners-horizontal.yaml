# Each corner has its own radius.
fit: false
type: chart
horizontal: true
domainPadding: 30
children:
  - {type: bar, barWidth: 30, cornerRadius: {topLeft: 12, topRight: 4, bottomLeft: 2, bottomRight: "({index}) => index * 3"}, data: [{x: 1, y: 2}, {x: 2, y: -3}, {x: 3, y: 1.5}, {x: 4, y: 5}]}
