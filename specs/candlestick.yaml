# Four weeks of made-up prices. A candle shows its figures on hover.
version: 2
type: chart
title: Daily share price
subtitle: March 2025
yAxis: {tickFormat: "$.0f"}
tooltip: true
children:
  - type: candlestick
    name: price
    data:
      - {x: 2025-03-03, open: 101.5, high: 103.5, low: 100.9, close: 102.5}
      - {x: 2025-03-04, open: 102.0, high: 102.7, low: 100.9, close: 102.2}
      - {x: 2025-03-05, open: 101.7, high: 102.5, low: 99.3, close: 99.9}
      - {x: 2025-03-06, open: 100.5, high: 102.7, low: 100.1, close: 102.5}
      - {x: 2025-03-07, open: 103.5, high: 104.3, low: 102.3, close: 103.4}
      - {x: 2025-03-10, open: 103.4, high: 104.4, low: 103.3, close: 104.0}
      - {x: 2025-03-11, open: 104.1, high: 106.8, low: 103.9, close: 105.7}
      - {x: 2025-03-12, open: 105.0, high: 107.9, low: 104.7, close: 106.5}
      - {x: 2025-03-13, open: 105.9, high: 107.1, low: 105.6, close: 106.3}
      - {x: 2025-03-14, open: 107.6, high: 108.7, low: 106.3, close: 107.8}
      - {x: 2025-03-17, open: 107.7, high: 109.4, low: 107.3, close: 109.2}
      - {x: 2025-03-18, open: 109.2, high: 109.9, low: 107.1, close: 107.9}
      - {x: 2025-03-19, open: 108.6, high: 109.4, low: 108.0, close: 108.1}
      - {x: 2025-03-20, open: 108.5, high: 109.5, low: 107.6, close: 107.8}
      - {x: 2025-03-21, open: 108.3, high: 110.0, low: 107.5, close: 109.8}
      - {x: 2025-03-24, open: 110.1, high: 112.8, low: 109.6, close: 111.2}
      - {x: 2025-03-25, open: 111.4, high: 113.0, low: 111.1, close: 112.6}
      - {x: 2025-03-26, open: 112.7, high: 113.7, low: 111.6, close: 112.0}
      - {x: 2025-03-27, open: 112.3, high: 116.2, low: 111.2, close: 115.2}
      - {x: 2025-03-28, open: 115.5, high: 117.3, low: 114.7, close: 117.0}
script:
  - hover: {childName: price, where: {x: 2025-03-18}}
  - expect: {text: "Mar 18, 2025"}
