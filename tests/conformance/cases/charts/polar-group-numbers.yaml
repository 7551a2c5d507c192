fit: false
type: chart
polar: true
theme: material
children:
  - type: group
    offset: 15
    style: {data: {width: 12}}
    children:
      - {type: bar, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]}
      - {type: bar, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]}
      - {type: bar, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]}
