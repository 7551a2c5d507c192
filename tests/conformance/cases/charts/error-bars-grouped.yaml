fit: false
type: chart
domainPadding: 40
children:
  - type: group
    offset: 20
    children:
      - {type: errorBar, data: [{x: a, y: 3, errorY: 1}, {x: b, y: 5, errorY: 2}]}
      - {type: errorBar, data: [{x: a, y: 4, errorY: 1}, {x: b, y: 2, errorY: 0.5}]}
