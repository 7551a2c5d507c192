type: chart
fit: false
pace: {move: 0}
containerComponent: {type: voronoi, labels: "{childName}: {y}"}
children:
  - type: group
    offset: 16
    children:
      - {type: bar, name: web, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]}
      - {type: bar, name: shop, data: [{x: 1, y: 1}, {x: 2, y: 2}, {x: 3, y: 6}, {x: 4, y: 3}, {x: 5, y: 8}]}
script:
  - {move: [230, 120]}
  - {snapshot: shown}
