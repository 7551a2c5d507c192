fit: false
pace: {move: 0}
type: scatter
animate: {duration: 1000, onLoad: {duration: 0}}
labels: '({datum}) => datum.y.toFixed(1)'
data: [{x: 1, y: 3, size: 3}, {x: 2, y: 7, size: 9}, {x: 3, y: 4, size: 2}]
script:
  - {set: {data: [{x: 1, y: 8, size: 10}, {x: 2, y: 2, size: 4}, {x: 5, y: 1, size: 6}]}, hold: 250}
  - {snapshot: t250}
  - {wait: 500}
  - {snapshot: t750}
  - {wait: 500}
  - {snapshot: t1250}
  - {wait: 4000}
  - {snapshot: done}
