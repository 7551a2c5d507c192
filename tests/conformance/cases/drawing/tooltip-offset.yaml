# Tooltips off their points, kept inside the picture.
fit: false
type: bar
theme: material
data: [{x: 1, y: 2}, {x: 2, y: -3}, {x: 3, y: 0.2}, {x: 4, y: 5}]
labels: "A long label for {y}"
labelComponent:
  type: tooltip
  active: true
  constrainToVisibleArea: true
  centerOffset: {x: "({index}) => index * 30 - 50", y: -20}
  flyoutPadding: {left: 20, top: 3, right: 4, bottom: 9}
  style: {textAnchor: start, fontSize: 14}
