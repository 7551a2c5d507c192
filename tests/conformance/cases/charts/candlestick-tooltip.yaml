fit: false
type: chart
domainPadding: 50
children:
  - type: candlestick
    data: [{x: 1, open: 5, close: 10, high: 15, low: 1}, {x: 2, open: 15, close: 10, high: 20, low: 5}, {x: 3, open: 9, close: 14, high: 22, low: 7}]
    labels: '({datum}) => datum.close'
    labelComponent: tooltip
    highLabels: true
    highLabelComponent: {type: tooltip, active: true, orientation: top}
pace: {move: 0}
script:
  - hover: [225, 140]
