# The brush on the lower chart chooses what the upper one shows.
version: 2
type: grid
title: Daily high in Seattle (°C)
columns: 1
children:
  - type: chart
    name: detail
    height: 280
    yAxis: {label: false}
    containerComponent: {type: zoom, zoomDimension: x, sync: dates}
    children:
      - &highs {type: line, data: {file: data/seattle-weather.csv}, x: date, y: temp_max, style: {data: {strokeWidth: 1.2}}}
  - type: chart
    name: overview
    height: 110
    yAxis: false
    containerComponent: {type: brush, brushDimension: x, brushDomain: {x: [2012-04-01, 2012-12-01]}, sync: dates}
    children: [*highs]
script:
  - expect: {text: Apr 2012}
  - snapshot: start
  - drag: {from: {childName: overview, x: 2012-08-01}, to: {childName: overview, x: 2014-08-01}}
    duration: 1s
  - expect: {text: Apr 2014}
  - snapshot: moved
  - drag: {from: {childName: overview, x: 2015-06-01}, to: {childName: overview, x: 2015-08-15}}
  - expect: {noText: Apr 2014}
  - snapshot: drawn
