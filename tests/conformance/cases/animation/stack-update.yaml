fit: false
pace: {move: 0}
type: chart
animate: {duration: 1000, onLoad: {duration: 0}}
children: [{type: stack, children: [{type: bar, name: s, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}]}, {type: bar, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}]}]}]
script:
  - {set: {childName: s, data: [{x: 1, y: 8}, {x: 2, y: 2}, {x: 3, y: 1}]}, hold: 250}
  - {snapshot: t250}
  - {wait: 500}
  - {snapshot: t750}
  - {wait: 500}
  - {snapshot: t1250}
  - {wait: 4000}
  - {snapshot: done}
