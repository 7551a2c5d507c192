version: 2
type: chart
title: Daily high in Seattle
yAxis: {label: °C}
data: {file: data/seattle-weather.csv}
x: {monthOfYear: date}
children:
  - {type: area, y0: {p10: temp_max}, y: {p90: temp_max}}
  - {type: line, y: {median: temp_max}}
