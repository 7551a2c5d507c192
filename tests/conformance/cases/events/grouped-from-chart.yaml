fit: false
type: chart
domain: {x: [0, 3], y: [0, 10]}
events:
  - {childName: all, target: data, eventHandlers: {onClick: {mutation: {style: {strokeWidth: 3}}}}}
children:
  - type: group
    offset: 30
    colorScale: warm
    children:
      - {type: bar, data: [{x: 1, y: 3}, {x: 2, y: 7}]}
      - {type: bar, data: [{x: 1, y: 5}, {x: 2, y: 4}]}
pace: {move: 0}
script:
  - click: [215, 220]
