fit: false
type: chart
theme: material
children:
  - type: histogram
    bins: [2024-01-01, 2024-04-01, 2024-07-01, 2025-01-01]
    data: [{x: 2024-01-05}, {x: 2024-01-20}, {x: 2024-04-02}, {x: 2024-11-30}]
