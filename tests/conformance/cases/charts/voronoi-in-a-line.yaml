fit: false
type: chart
domain: [0, 10]
horizontal: true
children:
  - type: voronoi
    data: [{x: 1, y: 2}, {x: 3, y: 4}, {x: 7, y: 8}, {x: 12, y: 3}]
