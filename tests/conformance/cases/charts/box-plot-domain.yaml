fit: false
type: chart
domain: {x: [0.5, 2.5], y: [3, 8]}
children:
  - type: boxPlot
    labels: true
    data: [{x: 1, y: [1, 2, 3, 5, 9]}, {x: 2, y: [3, 4, 8, 10]}, {x: 3, y: [4, 5]}]
