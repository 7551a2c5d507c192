version: 2
type: chart
title: Electricity generated in Iowa
data: {file: data/iowa-electricity.csv}
yAxis: {label: Thousand MWh}
tooltip: true
legend: {toggle: true}
animate: true
children:
  - {type: line, x: year, y: net_generation, series: source}
script:
  - caption: Point at a year to compare sources
  - hover: {x: 2008-01-01}
  - caption: Click a name to hide it
  - click: {text: Fossil Fuels}
  - caption: Renewables passed nuclear in 2009
  - zoom: {x: [2006-01-01, 2012-01-01]}
  - {highlight: {childName: Renewables}, hold: 2s}
  - snapshot: passed
