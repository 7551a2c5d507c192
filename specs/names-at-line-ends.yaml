version: 2
type: chart
title: Electricity generated in Iowa
yAxis: {label: Thousand MWh}
tooltip: true
children:
  - {type: line, data: {file: data/iowa-electricity.csv}, x: year, y: net_generation, series: source}
script:
  - hover: {x: 2017-01-01}
