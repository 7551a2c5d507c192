fit: false
type: chart
domain: [0, 10]
children:
  - type: voronoi
    size: 15
    data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]
