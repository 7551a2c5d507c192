fit: false
type: chart
domain: [0, 10]
children:
  - {type: voronoi, size: 40, data: [{x: 3, y: 4}, {x: 4, y: 6}, {x: 8, y: 5}]}
