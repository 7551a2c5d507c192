# Notes on two days and a threshold. The script drags one note aside.
version: 2
type: chart
title: Daily high in Seattle, 2015
note: Data from NOAA
yAxis: {label: false, tickFormat: "{value} °C"}
maxDomain: {y: 40}
children:
  - type: line
    name: high
    data:
      file: data/seattle-weather.csv
      filter: (row) => row.date.getFullYear() === 2015
    x: date
    y: temp_max
    style: {data: {strokeWidth: 1.25}}
  - {type: annotation, datum: {y: 30}, title: Heat warning}
  - type: annotation
    name: hottest
    childName: high
    where: {x: 2015-07-19}
    title: 35 °C on 19 July
    subtitle: The hottest day of the year
    dx: -70
    dy: -8
  - type: annotation
    name: coldest
    childName: high
    where: {x: 2015-11-29}
    title: 1.7 °C on 29 November
    subtitle: The coldest high, on a day of fog after a run of clear skies
    connector: elbow
    dx: -50
    dy: -10
    editable: true
script:
  - drag: {from: {childName: coldest, target: note}, to: {x: 2015-07-25, y: 7}}
