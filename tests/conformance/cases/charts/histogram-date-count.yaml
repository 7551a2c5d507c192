fit: false
type: chart
children:
  - type: histogram
    bins: 3
    data: [{x: 2024-01-05}, {x: 2024-01-20}, {x: 2024-04-02}, {x: 2024-11-30}]
