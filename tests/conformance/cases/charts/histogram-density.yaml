fit: false
type: chart
children:
  - type: histogram
    data: [{x: 2}, {x: 3}, {x: 3}, {x: 4.5}, {x: 5}, {x: 7}, {x: 8}, {x: 8}, {x: 12}, {x: 15}, {x: 17}, {x: 23}]
    bins: [0, 4, 10, 25]
    y: '(bin) => bin.y / (bin.x1 - bin.x0)'
