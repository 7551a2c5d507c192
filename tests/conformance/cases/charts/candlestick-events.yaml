fit: false
type: chart
domainPadding: 50
children:
  - type: candlestick
    data: [{x: 1, open: 5, close: 10, high: 15, low: 1}, {x: 2, open: 15, close: 10, high: 20, low: 5}, {x: 3, open: 9, close: 14, high: 22, low: 7}]
    openLabels: true
    events:
      - target: data
        eventHandlers:
          onClick: '() => [{mutation: ({style}) => ({style: {...style, fill: "gold"}, candleWidth: 12})}, {target: "openLabels", mutation: () => ({text: "opened"})}]'
pace: {move: 0}
script:
  - click: [225, 140]
