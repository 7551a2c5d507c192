# A year of Seattle's daily temperatures. The pointer visits a winter day, and then the hottest one.
version: 2
type: chart
title: Daily high and low in Seattle, 2015
data: {file: data/seattle-weather.csv, filter: "(day) => day.date.getFullYear() === 2015"}
x: date
xAxis: {tickFormat: "%b"}
yAxis: {tickFormat: "{value} °C"}
tooltip: true
legend: true
theme: {line: {style: {data: {strokeWidth: 1.25}}}}
children:
  - {type: line, name: Low, y: temp_min}
  - {type: line, name: High, y: temp_max}
script:
  - hover: {x: 2015-01-15}
  - expect: {text: "7.8"}
  - snapshot: winter
  - {hover: {x: 2015-07-19}, duration: 1s}
  - expect: {text: "Jul 19, 2015"}
  - expect: {text: "17.2"}
  - snapshot: summer
