version: 2
type: chart
title: Mean daily high in Seattle
yAxis: {label: °C}
children:
  - {type: bar, data: {file: data/seattle-weather.csv}, x: {monthOfYear: date}, y: {mean: temp_max}}
