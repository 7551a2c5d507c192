fit: false
svg: svg
width: 450
height: 300
children:
  - {type: polarAxis, standalone: false, width: 300, height: 300, endAngle: 180, domain: [0, 100], tickValues: [0, 25, 50, 75, 100]}
  - {type: polarAxis, standalone: false, dependentAxis: true, width: 300, height: 300, startAngle: 30, endAngle: 180, domain: [0, 4]}
