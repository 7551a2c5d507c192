fit: false
type: chart
theme:
  extends: material
  dependentAxis: {style: {grid: {stroke: pink}, tickLabels: {fill: tomato, padding: 4}}}
children:
  - {type: line, data: [{x: 1, y: 3}, {x: 2, y: 5}]}
