fit: false
type: legend
x: 60
y: 10
orientation: horizontal
gutter: 10
style: {labels: {fontSize: 14}}
data: [{name: Alpha}, {name: Beta}]
events:
  - {target: labels, eventHandlers: {onClick: {mutation: {text: hit}}}}
pace: {move: 0}
script:
  - click: [100, 30]
