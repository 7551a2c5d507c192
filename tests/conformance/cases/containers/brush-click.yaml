type: chart
fit: false
pace: {move: 0}
state: {note: ""}
domain: {x: [0, 6], y: [0, 10]}
containerComponent:
  type: brush
  brushDimension: x
  brushDomain: {x: [1, 2]}
  allowResize: false
  handleStyle: {fill: teal}
  onBrushCleared: "({x}) => setState({note: x.map((end) => round(end, 2)).join()})"
children:
  - {type: line, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]}
  - {type: label, x: 90, y: 30, text: {expr: state.note}}
script:
  - {click: [300, 150]}
  - {snapshot: centred}
  - {drag: {from: [300, 150], to: [440, 150]}}
  - {snapshot: at-edge}
