fit: false
type: polarAxis
theme: material
dependentAxis: true
axisAngle: 135
label: Speed
domain: [0, 40]
tickCount: 3
innerRadius: 20
