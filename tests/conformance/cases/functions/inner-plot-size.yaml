fit: false
type: scatter
theme: grayscale
data: [{x: 1, y: 3}, {x: 2, y: 7}]
dataComponent: '({x, y}) => ({type: "pie", standalone: false, origin: {x, y}, radius: 16, labels: () => null, data: [1, 2]})'
