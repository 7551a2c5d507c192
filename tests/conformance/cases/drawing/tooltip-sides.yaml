# Tooltips on each side, shifted and sized.
fit: false
type: chart
domainPadding: 40
children:
  - type: scatter
    data: [{x: 1, y: 2}, {x: 2, y: -3}, {x: 3, y: 0.2}, {x: 4, y: 5}]
    labels: "y is\n{y}"
    labelComponent:
      type: tooltip
      active: true
      orientation: '({index}) => ["left", "right", "bottom", "top"][index]'
      dx: 4
      dy: -3
      pointerWidth: 6
      pointerLength: 14
      cornerRadius: 6
      flyoutStyle: {fill: gold}
