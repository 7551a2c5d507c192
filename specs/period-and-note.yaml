version: 2
type: chart
title: Electricity generated in Iowa
note: "Source: U.S. Energy Information Administration"
yAxis: {label: Thousand MWh}
children:
  - {type: line, data: {file: data/iowa-electricity.csv}, x: year, y: net_generation, series: source}
  - {type: annotation, datum: {x: [2007-12-01, 2009-06-30]}, title: Recession}
