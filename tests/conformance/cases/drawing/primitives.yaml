# Primitives on their own.
fit: false
svg: svg
width: 450
height: 300
children:
  - {primitive: arc, cx: 60, cy: 60, r: 40, startAngle: 30, endAngle: 250, closedPath: true}
  - {primitive: candle, x: 140, open: 40, close: 70, high: 20, low: 100, candleWidth: 16, wickStrokeWidth: 3, style: {fill: gold}}
  - {primitive: errorBar, x: 220, y: 60, errorX: [250, 200], errorY: [80, 30], borderWidth: 6}
  - {primitive: whisker, majorWhisker: {x1: 300, y1: 30, x2: 300, y2: 90}, minorWhisker: {x1: 290, y1: 30, x2: 310, y2: 30}, style: {stroke: red}}
  - {primitive: flyout, x: 380, y: 100, center: {x: 390, y: 50}, width: 70, height: 40, orientation: bottom, cornerRadius: 8, pointerLength: 5, pointerWidth: 12}
  - {primitive: point, x: 60, y: 200, size: 20, symbol: star, transform: "rotate(20 60 200)"}
  - {primitive: slice, origin: {x: 160, y: 200}, radius: 50, innerRadius: 20, cornerRadius: 4, sliceStartAngle: 20, sliceEndAngle: 200}
  - {primitive: box, x: 240, y: 170, width: 50, height: 50, style: {stroke: navy}, rectComponent: {primitive: rect, rx: 9}}
  - {primitive: circle, cx: 360, cy: 200, r: 25, fill: tomato}
