fit: false
type: chart
domainPadding: 10
children:
  - type: histogram
    bins: 8
    data: [{x: 0.1}, {x: 0.3}, {x: 0.3}, {x: 0.6}, {x: 0.7}, {x: 0.9}, {x: null}]
