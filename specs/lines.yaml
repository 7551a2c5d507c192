# A plain line chart, with a line for each country.
version: 2
type: chart
title: Life expectancy in four countries
note: Data from Gapminder
yAxis: {label: Years}
children:
  - type: line
    data: {file: data/gapminder.json, filter: {country: [Japan, Brazil, India, Nigeria]}}
    x: year
    y: life_expect
    series: country
