# Bubbles through the years. Each country glides from year to year, on scales that hold still.
version: 2
type: chart
title: Smaller families, longer lives
subtitle: 62 countries, coloured by region. Data from Gapminder.
timeline: {by: year, key: country}
xAxis: {label: Children per woman}
yAxis: {label: Life expectancy in years}
legend: false
children:
  - type: scatter
    data: {file: data/gapminder.json}
    x: fertility
    y: life_expect
    size: pop
    color: cluster
    colorScale: qualitative
  - type: scatter
    data: {file: data/gapminder.json, filter: {country: [China, India]}}
    x: fertility
    y: life_expect
    size: 0
    labels: "{country}"
    labelComponent: {dy: 0, verticalAnchor: middle}
script:
  - snapshot: "1955"
  - play
  - snapshot: "2005"
  - wait: 1.5s
