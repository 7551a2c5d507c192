fit: false
type: chart
domainPadding: 30
categories: {x: [b, c, a]}
children:
  - type: boxPlot
    data: [{x: a, y: [1, 2, 3, 5, 9]}, {x: b, y: [3, 2, 8, 10]}]
    style: {q1: {fill: '({datum, index}) => index ? "red" : datum.xName === "b" ? "green" : "blue"'}}
