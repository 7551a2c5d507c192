# A year of Seattle's daily temperatures. The pointer visits a winter day, and then the hottest one.
type: chart
title: Daily high and low in Seattle, 2015
containerComponent:
  type: voronoi
  voronoiDimension: x
  labels: "{x:%b %-d, %Y}\n{childName}: {y:.1f} °C"
  crosshair: x
  glyphs: true
legend: true
children:
  - {type: axis, tickFormat: "%b"}
  - {type: axis, dependentAxis: true, tickFormat: "{value} °C"}
  - type: line
    name: High
    data: &days {file: data/seattle-weather.csv, filter: "(day) => day.date.getUTCFullYear() === 2015"}
    x: date
    y: temp_max
    style: {data: {stroke: "#E8590C", strokeWidth: 1.5}}
  - type: line
    name: Low
    data: *days
    x: date
    y: temp_min
    style: {data: {stroke: "#2D7FF9", strokeWidth: 1.5}}
script:
  - hover: {childName: High, where: {date: 2015-01-15}}
  - expect: {text: "High: 7.8 °C"}
  - snapshot: winter
  - {hover: {childName: High, where: {date: 2015-07-19}}, duration: 1s}
  - expect: {text: "Jul 19, 2015"}
  - expect: {text: "High: 35.0 °C"}
  - expect: {text: "Low: 17.2 °C"}
  - snapshot: summer
