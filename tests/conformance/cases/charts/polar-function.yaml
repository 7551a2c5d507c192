fit: false
type: chart
polar: true
domain: {x: [0, 360]}
children:
  - type: line
    samples: 40
    y: '(d) => 2 + Math.sin(d.x / 20)'
