fit: false
type: chart
domainPadding: 30
children:
  - type: boxPlot
    data: [{x: 2024-01-01, y: [1, 2, 3, 8]}, {x: 2024-06-01, y: [-2, 4, 5]}]
