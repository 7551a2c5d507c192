# Polar bars with round corners and a width.
fit: false
type: chart
polar: true
innerRadius: 30
children:
  - {type: bar, cornerRadius: {top: 8, bottom: 3}, style: {data: {width: 40}}, data: [{x: 1, y: 2}, {x: 2, y: 3}, {x: 3, y: 1}, {x: 4, y: 5}, {x: 5, y: 4}]}
