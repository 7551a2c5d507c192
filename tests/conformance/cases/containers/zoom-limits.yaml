type: chart
fit: false
pace: {move: 0}
domain: {x: [0, 6], y: [0, 10]}
containerComponent: {type: zoom, minimumZoom: {x: 2.5, y: 6}, allowPan: false}
children:
  - {type: scatter, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}, {x: 4, y: 9}, {x: 5, y: 6}]}
script:
  - {wheel: {at: [200, 120], delta: -150}}
  - {snapshot: once}
  - {wheel: {at: [200, 120], delta: -150}}
  - {wheel: {at: [200, 120], delta: -150}}
  - {drag: {from: [200, 120], to: [120, 160]}}
  - {snapshot: narrowest}
