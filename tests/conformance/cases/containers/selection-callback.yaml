type: chart
fit: false
pace: {move: 0}
domain: {x: [0, 6], y: [0, 10]}
containerComponent:
  type: selection
  selectionDimension: x
  selectionBlacklist: [ignored]
  selectionStyle: {fill: teal, fillOpacity: 0.3}
  onSelection: "(groups, bounds) => ({size: groups[0].data.length + bounds.x[1]})"
children:
  - {type: scatter, name: kept, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]}
  - {type: scatter, name: ignored, data: [{x: 1, y: 1}, {x: 2, y: 2}, {x: 3, y: 6}, {x: 4, y: 3}, {x: 5, y: 8}]}
script:
  - {down: [143, 96]}
  - {move: [300, 110]}
  - {snapshot: dragging}
  - {up: [300, 110]}
  - {snapshot: selected}
