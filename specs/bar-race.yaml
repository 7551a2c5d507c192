version: 2
type: chart
title: The ten most populous countries
note: Of 62 countries in Gapminder's data
horizontal: true
timeline: {by: year, step: 1s}
yAxis: {label: false}
children:
  - type: bar
    data: {file: data/gapminder.json}
    x: country
    y: pop
    top: 10
    color: country
    labels: "{y}"
