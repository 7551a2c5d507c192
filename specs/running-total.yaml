version: 2
type: chart
title: Rain so far in 2015
yAxis: {label: Millimetres}
children:
  - type: area
    data: {file: data/seattle-weather.csv, filter: "(day) => day.date.getFullYear() === 2015"}
    x: date
    y: precipitation
    cumulative: true
