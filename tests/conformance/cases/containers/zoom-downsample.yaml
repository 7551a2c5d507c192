type: chart
fit: false
pace: {move: 0}
containerComponent: {type: zoom, zoomDimension: x, zoomDomain: {x: [20, 70]}, downsample: 10}
children:
  - {type: scatter, data: {expr: "Array.from({length: 100}, (_, x) => ({x, y: (x * 7) % 10}))"}}
script:
  - {snapshot: wide}
  - {wheel: {at: [200, 120], delta: -150}}
  - {snapshot: narrow}
