# getPath gets the edges of the bar.
fit: false
type: bar
alignment: start
getPath: '({x0, x1, y0, y1}) => `M ${x0}, ${y0} L ${(x0 + x1) / 2}, ${y1} L ${x1}, ${y0} z`'
data: [{x: 1, y: 2}, {x: 2, y: -3}, {x: 3, y: 0.2}, {x: 4, y: 5}]
