# Bubbles through the years. Each country glides from year to year, on scales that hold still.
version: 2
type: chart
title: Smaller families, longer lives
subtitle: 62 countries, 1955 to 2005. Data from Gapminder.
timeline: {by: year, key: country}
xAxis: {label: Children per woman}
yAxis: {label: Life expectancy in years}
domain: {x: [0, 9], y: [25, 90]}
legend:
  data:
    - {name: South Asia, symbol: {fill: "#f2a03d"}}
    - {name: Europe, symbol: {fill: "#8a63d2"}}
    - {name: Africa, symbol: {fill: "#d9534f"}}
    - {name: Americas, symbol: {fill: "#2d7ff9"}}
    - {name: East Asia, symbol: {fill: "#20a889"}}
    - {name: Middle East, symbol: {fill: "#7f8c9a"}}
children:
  - type: scatter
    data: {file: data/gapminder.json}
    x: fertility
    y: life_expect
    size: pop
    color: cluster
    colorScale: {colors: {0: "#f2a03d", 1: "#8a63d2", 2: "#d9534f", 3: "#2d7ff9", 4: "#20a889", 5: "#7f8c9a"}}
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
