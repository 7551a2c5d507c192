fit: false
type: chart
children:
  - type: histogram
    bins: [0, 5, 10]
    data: []
