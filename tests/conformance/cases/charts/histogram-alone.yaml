fit: false
type: histogram
theme: grayscale
x: age
data: [{age: -3}, {age: 0.5}, {age: 1}, {age: 1.2}, {age: 6}]
style: {data: {fill: '({datum}) => datum.y > 1 ? "tomato" : "gray"'}}
