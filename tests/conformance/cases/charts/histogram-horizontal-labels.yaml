fit: false
type: chart
horizontal: true
children:
  - type: histogram
    data: [{x: 2}, {x: 3}, {x: 3}, {x: 4.5}, {x: 5}, {x: 7}, {x: 8}, {x: 8}, {x: 12}, {x: 15}, {x: 17}, {x: 23}]
    bins: [0, 4, 10, 25]
    binSpacing: 10
    cornerRadius: 4
    labels: '({datum}) => `${datum.x0}-${datum.x1}: ${datum.binnedData.map((d) => d.x)}`'
