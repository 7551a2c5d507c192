fit: false
type: chart
domainPadding: 30
horizontal: true
theme: material
children:
  - type: errorBar
    x: name
    y: mean
    errorY: '(d) => [d.sd, d.sd * 2]'
    labels: [one, two]
    data: [{name: a, mean: 5, sd: 1}, {name: b, mean: 8, sd: 0.5}]
