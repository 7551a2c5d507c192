version: 2
type: chart
title: Smaller families, longer lives
note: Area shows population, and colour the region. Data from Gapminder.
timeline: {by: year, key: country, step: 900}
xAxis: {label: Children per woman}
yAxis: {label: Life expectancy}
legend: false
children:
  - type: scatter
    data: {file: data/gapminder.json}
    x: fertility
    y: life_expect
    size: pop
    maxBubbleSize: 34
    color: cluster
    colorScale: qualitative
