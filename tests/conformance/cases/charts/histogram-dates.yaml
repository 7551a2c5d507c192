fit: false
type: chart
children:
  - type: histogram
    data: [{x: 2024-01-05}, {x: 2024-01-20}, {x: 2024-03-02}, {x: 2024-03-09}, {x: 2024-07-14}, {x: 2024-11-30}]
