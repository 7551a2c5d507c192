version: 2
type: chart
title: Life expectancy in years
yAxis: {label: false}
horizontal: true
data: {file: data/gapminder.json, filter: {year: [1955, 2005], country: [China, India, Japan, Kenya, Brazil]}}
x: country
children:
  - {type: bar, y0: {min: life_expect}, y: {max: life_expect}, barWidth: 3, color: silver, legend: false}
  - {type: scatter, y: life_expect, series: year}
