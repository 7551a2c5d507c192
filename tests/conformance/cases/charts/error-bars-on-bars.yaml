fit: false
type: chart
domainPadding: 40
children:
  - type: group
    data: [{x: a, y: 3, errorY: 1}, {x: b, y: 5, errorY: 2}]
    children:
      - {type: bar}
      - {type: errorBar}
