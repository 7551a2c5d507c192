# Means with one standard deviation on each side, both worked out from the raw rows.
version: 2
type: chart
title: Flipper length of Palmer penguins
subtitle: Mean and standard deviation
horizontal: true
data: {file: data/penguins.json}
x: Species
y: {mean: Flipper Length (mm)}
children:
  - {type: errorBar, errorY: {stdev: Flipper Length (mm)}}
  - {type: scatter, size: 5, labels: "{y:.0f}", labelComponent: {dx: 0, dy: -16, textAnchor: middle}}
