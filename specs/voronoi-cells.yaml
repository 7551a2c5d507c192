# Each cell is the part of the plot that is nearest to one country. Hovering anywhere in a cell names it.
version: 2
type: chart
title: Fertility and life expectancy in 2005
note: Data from Gapminder
data: {file: data/gapminder.json, filter: {year: 2005}}
x: fertility
y: life_expect
xAxis: {label: Children per woman, style: &bare {grid: {stroke: none}}}
yAxis: {label: Life expectancy, style: *bare}
children:
  - type: voronoi
    name: cells
    labels: "{country}"
    labelComponent: tooltip
    style: {data: {fill: transparent, stroke: silver, strokeWidth: 1}}
  - {type: scatter, style: {data: {pointerEvents: none}}}
script:
  - hover: {childName: cells, where: {country: Kenya}}
  - expect: {text: Kenya}
