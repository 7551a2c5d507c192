fit: false
type: chart
children:
  - type: stack
    xOffset: 0.5
    children:
      - {type: bar, data: [{x: 1, y: 3}, {x: 2, y: 5}]}
      - {type: bar, data: [{x: 1, y: 2}, {x: 2, y: 1}]}
