# Pointing at a day in either chart shows that day in both.
version: 2
type: grid
title: Seattle in autumn 2015
columns: 1
containerComponent: {type: voronoi, voronoiDimension: x, sync: day}
children:
  - type: chart
    height: 210
    tooltip: true
    data: &days
      file: data/seattle-weather.csv
      filter: "(day) => day.date >= new Date('2015-10-01') && day.date < new Date('2015-12-01')"
    domain: &autumn {x: [2015-09-30, 2015-12-01]}
    yAxis: {label: High (°C)}
    children: [{type: line, name: High, x: date, y: temp_max}]
  - type: chart
    height: 210
    tooltip: true
    data: *days
    domain: *autumn
    yAxis: {label: Rain (mm)}
    children: [{type: bar, name: Rain, x: date, y: precipitation}]
script:
  - hover: {childName: High, where: {date: 2015-10-10}}
  - expect: {text: "28.7"}
  - snapshot: from-above
  - {hover: {childName: Rain, where: {date: 2015-11-14}}, duration: 800}
  - expect: {text: "9.4"}
  - snapshot: from-below
