fit: false
type: bar
data: [{x: 1, y: 3}, {x: 2, y: 7}]
style: {data: {strokeWidth: 2}}
animate: {duration: 1000}
pace: {move: 0}
script:
  - {set: {style: {data: {strokeWidth: 12, fill: red, opacity: 0.5}}}, hold: 400}
  - snapshot: midway
