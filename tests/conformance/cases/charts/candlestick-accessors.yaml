fit: false
type: chart
domainPadding: 30
theme: grayscale
children:
  - type: candlestick
    x: day
    open: o
    close: c
    high: h
    low: '(d) => d.o - 4'
    candleWidth: '({index}) => 10 + index * 20'
    wickStrokeWidth: 4
    style: {data: {stroke: none}}
    candleColors: {positive: teal, negative: orange}
    data: [{day: Mon, o: 5, c: 8, h: 9}, {day: Tue, o: 8, c: 6, h: 12}]
