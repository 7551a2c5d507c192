version: 2
type: chart
title: Population in 2005
yAxis: {label: false}
horizontal: true
children:
  - type: bar
    data: {file: data/gapminder.json, filter: {year: 2005}}
    x: country
    y: pop
    top: {n: 5, other: Other}
    labels: "{y:.3s}"
