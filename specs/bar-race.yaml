# A bar race. `top` ranks the countries anew in each year of the timeline.
version: 2
type: chart
title: The ten most populous countries
subtitle: Among 62 countries, coloured by region. Data from Gapminder.
horizontal: true
timeline: year
yAxis: {label: false}
children:
  - type: bar
    data: {file: data/gapminder.json}
    x: country
    y: pop
    top: 10
    color: cluster
    colorScale: qualitative
    legend: false
    labels: "{y}"
script:
  - snapshot: "1955"
  - play
  - snapshot: "2005"
  - wait: 1.5s
