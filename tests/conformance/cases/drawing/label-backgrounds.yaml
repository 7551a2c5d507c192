# One background for all lines, or one for each.
fit: false
svg: svg
width: 450
height: 300
children:
  - {type: label, x: 40, y: 50, dx: 5, text: [One, Twenty], backgroundStyle: {fill: pink}, backgroundPadding: {top: 4, left: 8, right: 2}}
  - {type: label, x: 200, y: 50, text: [One, Twenty], textAnchor: middle, lineHeight: 1.5, backgroundStyle: [{fill: pink}, {fill: gold}], backgroundPadding: [3, {top: 6, left: 2}]}
  - {type: label, x: 400, y: 70, text: Turned, textAnchor: end, verticalAnchor: end, angle: 30, backgroundStyle: {fill: gold}, backgroundComponent: {primitive: rect, rx: 5}, backgroundPadding: 4}
  - {type: label, x: 60, y: 160, text: [In, line], inline: true, backgroundStyle: [{fill: pink}, {fill: gold}], backgroundPadding: 3}
  - {type: label, x: 220, y: 160, text: [In, line], inline: true, textAnchor: middle, backgroundStyle: [{fill: pink}, {fill: gold}]}
  - {type: label, x: 400, y: 160, text: [In, line], inline: true, textAnchor: end, backgroundStyle: {fill: gold}}
  - {type: label, x: 60, y: 240, text: Spaced and bold, style: {letterSpacing: 2, fontWeight: bold}, backgroundStyle: {fill: gold}}
  - {type: label, x: 300, y: 240, text: Leaning, style: {angle: -20}, backgroundStyle: {fill: gold}}
