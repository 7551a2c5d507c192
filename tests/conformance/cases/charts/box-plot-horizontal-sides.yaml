fit: false
type: chart
domainPadding: 40
horizontal: true
theme: grayscale
children:
  - type: boxPlot
    data: [{x: a, y: [1, 2, 3, 5, 9]}, {x: b, y: [3, 2, 8, 10]}]
    labels: true
    labelOrientation: {min: left, q1: bottom, median: top, q3: bottom, max: right}
