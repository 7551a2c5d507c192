version: 2
type: chart
title: Beaks of Palmer penguins
children:
  - {type: scatter, data: {file: data/penguins.json}, x: Beak Length (mm), y: Beak Depth (mm), color: Body Mass (g)}
