# A guided tour with no JavaScript: captions, a tooltip, a click on the legend, a zoom and a highlight.
version: 2
type: chart
title: Electricity generated in Iowa
tooltip: true
legend: {toggle: true}
animate: true
yAxis: {label: Thousand megawatt-hours}
children:
  - {type: line, data: {file: data/iowa-electricity.csv}, x: year, y: net_generation, series: source}
script:
  - caption: Point at a year to compare sources
  - hover: {x: 2008-01-01}
  - caption: Click a name to hide it
  - click: {text: Fossil Fuels}
  - caption: Renewables passed nuclear in 2009
  - zoom: {x: [2006-01-01, 2012-01-01]}
    duration: 1s
  - highlight: {childName: Renewables}
    hold: 2s
  - snapshot: passed
