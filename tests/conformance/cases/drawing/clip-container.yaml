# A clip container with padding, and one with a size.
fit: false
type: chart
domain: {y: [1.5, 4]}
children:
  - {type: line, data: [{x: 1, y: 2}, {x: 2, y: 3}, {x: 3, y: 1}, {x: 4, y: 5}, {x: 5, y: 4}], groupComponent: {type: clipContainer, clipPadding: {top: 20, right: -30}}}
  - {type: bar, data: [{x: 1, y: 2}, {x: 2, y: 3}, {x: 3, y: 1}, {x: 4, y: 5}, {x: 5, y: 4}], groupComponent: {type: clipContainer, clipWidth: 150, clipHeight: 100, translateY: 120}}
