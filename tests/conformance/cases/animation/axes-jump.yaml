fit: false
type: chart
children:
  - {type: line, name: series, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}], animate: {duration: 1000}}
pace: {move: 0}
script:
  - {set: {childName: series, data: [{x: 1, y: 1}, {x: 2, y: 5}, {x: 3, y: 16}]}, hold: 400}
  - snapshot: midway
