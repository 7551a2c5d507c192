# Bubbles through the years: `each` sets the year, and `animate` fills in the way between.
type: chart
title: Smaller families, longer lives
subtitle: Countries by population, 1955 to 2005. Data from Gapminder.
domain: {x: [0, 9], y: [30, 90]}
animate: {duration: 600, easing: linear, onLoad: {duration: 500}}
state: {year: 1955}
helpers: |
  const regions = [
    ["South Asia", "#f2a03d"], ["Europe", "#8a63d2"], ["Africa", "#d9534f"],
    ["Americas", "#2d7ff9"], ["East Asia", "#20a889"], ["Middle East", "#7f8c9a"],
  ];
  const named = ["China", "India"];
legend:
  data: {expr: 'regions.map(([name, fill]) => ({name, symbol: {fill}}))'}
children:
  - {type: axis, label: Children per woman}
  - {type: axis, dependentAxis: true, label: Life expectancy in years}
  - type: animation
    data: {year: {expr: state.year}}
    duration: 600
    easing: linear
    render: |
      ({year}) => ({svg: "text", x: 76, y: 334, text: Math.round(year), fontSize: 72, fontWeight: "bold", fill: "#dfe3e8"})
  - type: scatter
    data: {file: data/gapminder.json, filter: {year: {expr: state.year}}}
    x: fertility
    y: life_expect
    sortKey: country
    size: ({datum}) => 2 + Math.sqrt(datum.pop) / 1300
    labels: '({datum}) => named.includes(datum.country) ? datum.country : null'
    labelComponent: {dy: 0, verticalAnchor: middle}
    style:
      data: {fill: '({datum}) => regions[datum.cluster][1]', fillOpacity: 0.75, stroke: white, strokeWidth: 1}
script:
  - snapshot: "1955"
  - each:
      of: [1960, 1965, 1970, 1975, 1980, 1985, 1990, 1995, 2000, 2005]
      as: year
      steps: [{wait: 600}]
  - snapshot: "2005"
  - wait: 1.5s
