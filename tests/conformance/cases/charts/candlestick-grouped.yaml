fit: false
type: chart
domainPadding: 40
children:
  - type: group
    offset: 20
    children:
      - {type: candlestick, candleWidth: 10, data: [{x: 1, open: 5, close: 10, high: 15, low: 1}, {x: 2, open: 15, close: 10, high: 20, low: 5}, {x: 3, open: 9, close: 14, high: 22, low: 7}]}
      - {type: candlestick, candleWidth: 10, data: [{x: 1, open: 5, close: 10, high: 15, low: 1}, {x: 2, open: 15, close: 10, high: 20, low: 5}, {x: 3, open: 9, close: 14, high: 22, low: 7}]}
