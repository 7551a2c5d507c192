version: 2
type: chart
title: Gentoo penguins are the heaviest
children:
  - {type: boxPlot, data: {file: data/penguins.json}, x: Species, y: Body Mass (g)}
