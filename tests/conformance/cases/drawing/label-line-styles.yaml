# Lines with their own sizes, spacing and anchors.
fit: false
svg: svg
width: 450
height: 300
children:
  - {type: label, x: 60, y: 60, text: [One, Two, Three], lineHeight: [1, 2, 1.4], style: [{fontSize: 24}, {fill: red}, {fontSize: 10px, fontWeight: bold}]}
  - {type: label, x: 220, y: 90, text: "One\nTwo", verticalAnchor: end, textAnchor: middle, capHeight: 0.5, dx: 8, dy: -4, angle: 20}
  - {type: label, x: 400, y: 60, text: [One, Two], verticalAnchor: start, style: [{textAnchor: end}, {textAnchor: middle, opacity: 0.5}]}
  - {type: label, x: 60, y: 160, text: Moved, transform: "translate(10, 30) skewX(10)", angle: -15}
  - {type: label, x: 220, y: 200, text: [In, line], inline: true, style: [{fontSize: 20}, {fill: red}]}
