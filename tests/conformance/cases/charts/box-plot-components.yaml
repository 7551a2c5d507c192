fit: false
type: chart
domainPadding: 40
children:
  - type: boxPlot
    data: [{x: a, y: [1, 2, 3, 5, 9]}, {x: b, y: [3, 2, 8, 10]}]
    q1Component: {style: {fill: gold, rx: 6}}
    medianComponent: {style: {stroke: red, strokeWidth: 4}}
    maxComponent: {style: {stroke: green}}
    maxLabels: true
    maxLabelComponent: {type: tooltip, active: true}
    minLabels: true
    minLabelComponent: {dx: -30}
