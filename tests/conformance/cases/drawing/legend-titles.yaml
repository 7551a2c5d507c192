# A title on each side, centred or not.
fit: false
svg: svg
width: 450
height: 300
children:
  - {type: legend, standalone: false, x: 5, y: 5, title: Left, titleOrientation: left, borderPadding: {left: 9, top: 4}, style: {border: {stroke: black}}}
  - {type: legend, standalone: false, x: 240, y: 5, title: [Right, side], titleOrientation: right, centerTitle: true, titleComponent: {style: [{fontSize: 20}, {fill: red}]}}
  - {type: legend, standalone: false, x: 5, y: 150, title: Bottom, titleOrientation: bottom, orientation: vertical, borderPadding: {bottom: 6, right: 3}, colorScale: warm}
  - {type: legend, standalone: false, x: 240, y: 150, title: A title wider than its entries, centerTitle: true, orientation: vertical, borderComponent: {width: 200}}
