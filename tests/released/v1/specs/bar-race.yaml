# A bar race. Bars are matched by country, so each slides to its new rank and takes its name along.
type: chart
title: Fertility in ten large countries
subtitle: {expr: '`Children per woman in ${state.year}. Data from Gapminder.`'}
horizontal: true
animate: {duration: 900, onLoad: {duration: 700}}
state: {year: 1955}
helpers: |
  const countries = ["China", "India", "United States", "Indonesia", "Brazil", "Pakistan", "Bangladesh", "Nigeria", "Japan", "Mexico"];
  const regionColors = ["#f2a03d", "#7f8c9a", "#d9534f", "#2d7ff9", "#20a889"];
children:
  - type: bar
    data:
      file: data/gapminder.json
      filter: (row) => row.year === state.year && countries.includes(row.country)
    x: country
    y: fertility
    sortKey: fertility
    labels: "{y:.1f}"
    style:
      data: {fill: '({datum}) => regionColors[datum.cluster]', fillOpacity: 1, strokeWidth: 0}
script:
  - snapshot: "1955"
  - each:
      of: [1960, 1965, 1970, 1975, 1980, 1985, 1990, 1995, 2000, 2005]
      as: year
      steps: [{wait: 900}]
  - snapshot: "2005"
  - wait: 1.5s
