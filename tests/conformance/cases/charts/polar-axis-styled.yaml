fit: false
type: chart
polar: true
innerRadius: 25
theme: material
children:
  - type: scatter
    data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]
  - type: polarAxis
    invertAxis: true
    tickValues: [1, 2, 3, 4, 5]
    tickFormat: '(t, i) => `t${t}/${i}`'
    tickLabelComponent: {labelPlacement: vertical}
    circularAxisComponent: {style: {stroke: red}}
    style: {ticks: {stroke: black, size: 9}, grid: {stroke: '({index}) => index % 2 ? "blue" : "none"'}}
  - type: polarAxis
    dependentAxis: true
    axisAngle: 200
    circularGridComponent: {style: {stroke: green}}
    style: {ticks: {stroke: black, padding: 6}, tickLabels: {angle: 10, textAnchor: end}}
