# Tooltips with an angle, a fixed size and a style for each line.
fit: false
type: chart
theme: grayscale
horizontal: true
domainPadding: 40
children:
  - type: bar
    data: [{x: 1, y: 2}, {x: 2, y: -3}, {x: 3, y: 0.2}, {x: 4, y: 5}]
    labels: "Row {x}\n{y}"
    labelComponent: {type: tooltip, active: true, angle: 15, flyoutWidth: 70, pointerOrientation: left, style: [{fontSize: 16}, {fontSize: 10, fill: red}]}
