# An area with a gap, a stroke of its own and steps.
fit: false
type: chart
horizontal: false
children:
  - type: area
    interpolation: stepAfter
    style: {data: {fill: gold, stroke: navy, strokeWidth: 3, strokeDasharray: "4, 2"}}
    data: [{x: 1, y: 2}, {x: 2, y: 3}, {x: 3, y: null}, {x: 4, y: 5}, {x: 5, y: 4}, {x: 6, y: 1}]
