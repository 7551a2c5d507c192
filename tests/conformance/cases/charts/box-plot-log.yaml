fit: false
type: chart
domainPadding: {x: 30}
scale: {y: log}
children:
  - type: boxPlot
    data: [{x: 1, y: [1, 20, 300, 500]}, {x: 2, y: [3, 40, 80]}]
