fit: false
type: chart
domain: {x: [0, 3], y: [0, 10]}
events:
  - childName: points
    target: data
    eventHandlers:
      onClick: '() => ({target: "labels", mutation: ({index}, all) => ({text: `bar ${all.bars[index].data.datum.y}`})})'
children:
  - type: bar
    name: bars
    data: [{x: 1, y: 3}, {x: 2, y: 5}]
    events:
      - target: data
        eventHandlers: {onClick: '() => ({mutation: (props, all) => ({y: all[1].data.y})})'}
  - {type: scatter, name: points, size: 8, data: [{x: 1, y: 8}, {x: 2, y: 9}], labels: [a, b]}
pace: {move: 0}
script:
  - click: [170, 220]
  - click: [170, 96]
