# SVG's shapes inherit styles and transforms.
fit: false
svg: svg
viewBox: 0 0 450 300
children:
  - svg: g
    transform: translate(20, 10) scale(1.2)
    fill: gold
    opacity: 0.8
    style: {stroke: navy, strokeWidth: 2}
    children:
      - {svg: rect, x: 5, y: 5, width: 60, height: 40, rx: 10}
      - {svg: ellipse, cx: 120, cy: 30, rx: 30, ry: 15, transform: rotate(10 120 30)}
      - {svg: polygon, points: "170,5 220,5 195,50", fill-opacity: 0.5}
      - {svg: polyline, points: "230,5 250,40 270,5", fill: none, stroke-dasharray: 3}
      - {svg: path, d: "M10 80 q 30 -30 60 0 t 60 0 a 15 15 0 0 1 -30 20 z"}
      - {primitive: lineSegment, x1: 150, y1: 70, x2: 250, y2: 100}
      - {svg: text, x: 20, y: 150, fontSize: 18, stroke: none, text: Plain, children: [{svg: tspan, x: 20, dy: 22, fontWeight: bold, text: Second}]}
      - {svg: circle, cx: 200, cy: 180, r: 40, clipPath: "url(#later)"}
  - {svg: defs, children: [{svg: clipPath, id: later, children: [{svg: rect, x: 160, y: 140, width: 50, height: 50}]}]}
