# Entries in a grid, with gutters and styles of their own.
fit: false
type: legend
theme: material
x: 20
y: 20
itemsPerRow: 2
gutter: {left: 6, right: 14}
rowGutter: {top: 3, bottom: 8}
symbolSpacer: 9
style: {labels: {fontSize: "({index}) => 10 + index * 2"}, data: {opacity: 0.7}}
data:
  - {name: One, symbol: {type: star, fill: tomato, size: 9}}
  - {name: "Two\nlines", labels: {fill: navy}}
  - {name: Three, symbol: {type: minus}}
  - {name: 4}
  - {name: Five}
