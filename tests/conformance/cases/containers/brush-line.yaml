type: chart
fit: false
pace: {move: 0}
state: {note: ""}
domain: {x: [0, 6], y: [0, 10]}
children:
  - {type: scatter, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]}
  - type: axis
    dependentAxis: true
    axisComponent:
      type: brushLine
      width: 20
      handleStyle: {fill: tomato}
      onBrushDomainChange: "(range) => setState({note: range.map((end) => round(end, 2)).join()})"
  - {type: axis, axisComponent: {type: brushLine, brushDomain: [2, 3], brushWidth: 6}}
  - {type: label, x: 90, y: 30, text: {expr: state.note}}
script:
  - {move: [52, 100]}
  - {snapshot: hovered}
  - {drag: {from: [52, 100], to: [52, 160]}}
  - {snapshot: drawn}
  - {drag: {from: [52, 130], to: [52, 230]}}
  - {snapshot: moved}
  - {drag: {from: [225, 250], to: [330, 250]}}
  - {snapshot: resized}
