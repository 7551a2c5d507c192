fit: false
type: chart
domainPadding: 50
children:
  - type: candlestick
    data: [{x: 1, open: 5, close: 10, high: 15, low: 1}, {x: 2, open: 15, close: 10, high: 20, low: 5}, {x: 3, open: 9, close: 14, high: 22, low: 7}]
    openLabels: true
    closeLabels: [a, b, c]
    highLabels: '({datum}) => `high ${datum.high}`'
    lowLabels: true
    labels: '({datum}) => datum.x'
    labelOrientation: {open: left, close: right, high: top, low: bottom, labels: left}
    style: {labels: {fill: blue}, highLabels: {fill: red, padding: 10}}
