fit: false
type: chart
domain: {x: [0, 2]}
children:
  - type: candlestick
    data: [{x: 1, open: 5, close: 10, high: 15, low: 1}]
