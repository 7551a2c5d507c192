# One tooltip for every series at the year under the pointer.
type: chart
theme: dark
title: Electricity generated in Iowa
subtitle: Thousand megawatt-hours
containerComponent:
  type: voronoi
  voronoiDimension: x
  labels: "{x:%Y}\n{childName}: {y:,}"
  crosshair: x
  glyphs: true
children:
  - {type: line, data: {file: data/iowa-electricity.csv}, x: year, y: net_generation, series: source}
script:
  - move: {x: 2006-01-01, y: 20000}
  - snapshot: early
  - {hover: {childName: Renewables, where: {year: 2017-01-01}}, duration: 1.2s}
  - expect: {text: "Fossil Fuels: 29,329"}
  - expect: {text: "Renewables: 21,933"}
  - snapshot: late
