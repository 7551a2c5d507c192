fit: false
type: chart
children:
  - type: line
    data: [{x: 1, y: 3}, {x: 2, y: 5}, {x: 3, y: 4}]
    labels: '({datum, data}) => datum === data[data.length - 1] ? "last" : data.indexOf(datum)'
