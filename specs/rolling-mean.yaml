version: 2
type: chart
title: Daily high in Seattle
yAxis: {label: °C}
data: {file: data/seattle-weather.csv}
x: date
y: temp_max
children:
  - {type: scatter}
  - {type: line, rolling: 30d}
