# Labels in a portal lie over later marks.
fit: false
type: chart
domainPadding: 30
children:
  - {type: scatter, data: [{x: 1, y: 2}, {x: 2, y: 3}, {x: 3, y: 1}, {x: 4, y: 5}, {x: 5, y: 4}], labels: "{y}", labelComponent: {type: portal, children: [{type: label, dy: 30}]}}
  - {type: bar, data: [{x: 1, y: 2}, {x: 2, y: 3}, {x: 3, y: 1}, {x: 4, y: 5}, {x: 5, y: 4}], groupComponent: {type: accessibleGroup, aria-label: Bars, desc: Five bars}, dataComponent: {pathComponent: {primitive: path, opacity: 0.6}}}
  - {type: label, datum: {x: 3, y: 4}, text: At a datum}
