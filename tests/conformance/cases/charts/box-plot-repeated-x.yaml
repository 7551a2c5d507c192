fit: false
type: chart
domainPadding: 30
theme: material
children:
  - type: boxPlot
    x: kind
    y: mass
    data: [{kind: b, mass: 4}, {kind: a, mass: 1}, {kind: b, mass: 9}, {kind: a, mass: 6}, {kind: a, mass: 3}, {kind: b, mass: 5}]
