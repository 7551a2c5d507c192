fit: false
type: chart
children:
  - type: stack
    children:
      - {type: histogram, data: [{x: 2}, {x: 3}, {x: 3}, {x: 4.5}, {x: 5}, {x: 7}, {x: 8}, {x: 8}, {x: 12}, {x: 15}, {x: 17}, {x: 23}]}
      - {type: histogram, data: [{x: 1}, {x: 6}, {x: 31}]}
