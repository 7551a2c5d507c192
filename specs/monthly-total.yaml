version: 2
type: chart
title: Rain in Seattle
yAxis: {label: Millimetres}
children:
  - {type: bar, data: {file: data/seattle-weather.csv}, x: {month: date}, y: {sum: precipitation}}
