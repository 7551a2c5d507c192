fit: false
type: chart
polar: true
style: {background: {fill: lavender}}
domainPadding: {y: 10}
maxDomain: {y: 10}
children:
  - type: scatter
    data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]
    size: 6
