fit: false
type: polarAxis
theme: material
labelPlacement: perpendicular
startAngle: 90
endAngle: 450
innerRadius: 30
tickValues: [north, west, south, east]
