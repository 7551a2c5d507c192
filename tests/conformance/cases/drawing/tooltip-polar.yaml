# Tooltips round a polar chart.
fit: false
type: chart
polar: true
children:
  - {type: scatter, data: [{x: 1, y: 2}, {x: 2, y: 3}, {x: 3, y: 1}, {x: 4, y: 5}, {x: 5, y: 4}], labels: "{y}", labelComponent: {type: tooltip, active: true}}
  - {type: scatter, y: x, data: [{x: 1, y: 2}, {x: 2, y: 3}, {x: 3, y: 1}, {x: 4, y: 5}, {x: 5, y: 4}], labels: "{x}", labelComponent: {type: tooltip, active: true, labelPlacement: vertical}}
