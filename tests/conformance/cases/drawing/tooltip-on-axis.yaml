# Tooltips as tick labels, and as a child of a chart.
fit: false
type: chart
children:
  - {type: axis, tickValues: [1, 2, 3], tickLabelComponent: {type: tooltip, active: true, orientation: bottom}}
  - {type: tooltip, active: true, x: 200, y: 120, text: Alone}
