fit: false
type: chart
domainPadding: 60
children:
  - type: boxPlot
    data: [{x: a, y: [1, 2, 3, 5, 9]}, {x: b, y: [3, 2, 8, 10]}]
    minLabels: true
    q1Labels: [low, lower]
    medianLabels: '({datum}) => `median ${datum._median}`'
    q3Labels: true
    maxLabels: true
    labelOrientation: {min: bottom, q1: left, median: right, q3: left, max: top}
    style: {medianLabels: {fill: red, padding: 12}, q3Labels: {angle: 20}, labels: {fontStyle: italic}}
