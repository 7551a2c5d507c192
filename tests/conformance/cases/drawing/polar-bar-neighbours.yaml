# Polar bars with no width meet their neighbours.
fit: false
type: chart
polar: true
theme: grayscale
children:
  - {type: bar, cornerRadius: {topLeft: 10, topRight: 4}, style: {data: {fill: tomato}}, data: [{x: 1, y: 2}, {x: 2, y: 3}, {x: 3, y: 1}, {x: 4, y: 5}, {x: 5, y: 4}], labels: "{y}", labelComponent: {labelPlacement: parallel}}
