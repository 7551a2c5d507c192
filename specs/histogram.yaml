# The series of a histogram share their bins, and stack.
version: 2
type: chart
title: Flipper length of Palmer penguins
children:
  - {type: histogram, data: {file: data/penguins.json}, x: Flipper Length (mm), series: Species, bins: 30}
