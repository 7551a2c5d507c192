fit: false
type: chart
domain: [0, 10]
children:
  - type: voronoi
    data: [{x: 1, y: 2}]
