version: 2
type: chart
title: Longer flippers, heavier penguins
data: {file: data/penguins.json}
x: Flipper Length (mm)
y: Body Mass (g)
series: Species
children:
  - {type: scatter}
  - {type: line, trend: linear}
