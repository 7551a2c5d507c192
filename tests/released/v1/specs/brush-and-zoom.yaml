# The brush on the lower chart chooses what the upper one shows.
svg: svg
width: 640
height: 440
children:
  - type: chart
    name: detail
    standalone: false
    width: 640
    height: 320
    title: Daily high in Seattle, °C
    containerComponent: {type: zoom, zoomDimension: x, sync: dates}
    children:
      - &highs {type: line, data: {file: data/seattle-weather.csv}, x: date, y: temp_max, style: {data: {strokeWidth: 1.2}}}
  - svg: g
    transform: translate(0, 320)
    children:
      - type: chart
        name: overview
        standalone: false
        width: 640
        height: 120
        containerComponent:
          type: brush
          brushDimension: x
          brushDomain: {x: [2012-04-01, 2012-12-01]}
          sync: dates
        children:
          - {type: axis, tickFormat: "%Y", tickValues: [2012-01-01, 2013-01-01, 2014-01-01, 2015-01-01]}
          - *highs
script:
  - expect: {text: Aug 2012}
  - snapshot: start
  - drag: {from: {childName: overview, x: 2012-08-01}, to: {childName: overview, x: 2014-08-01}}
    duration: 1s
  - expect: {text: Aug 2014}
  - snapshot: moved
  - drag: {from: {childName: overview, x: 2015-06-01}, to: {childName: overview, x: 2015-08-15}}
  - expect: {noText: Aug 2014}
  - snapshot: drawn
