# Each cell is the part of the plot that is nearest to one country. Hovering anywhere in a cell names it.
type: chart
title: Fertility and life expectancy in 2005
subtitle: Data from Gapminder
helpers: |
  const regionColors = ["#f2a03d", "#7f8c9a", "#d9534f", "#2d7ff9", "#20a889", "#8b46ff"];
children:
  - type: group
    data: {file: data/gapminder.json, filter: {year: 2005}}
    x: fertility
    y: life_expect
    children:
      - type: voronoi
        name: cells
        labels: "{country}"
        labelComponent: {type: tooltip, activateData: true}
        style:
          data:
            fill: &color '({datum}) => regionColors[datum.cluster]'
            fillOpacity: '({active}) => active ? 0.55 : 0.18'
            stroke: white
            strokeWidth: 1
      - {type: scatter, size: 3, style: {data: {fill: *color, pointerEvents: none}}}
  - {type: axis, label: Children per woman}
  - {type: axis, dependentAxis: true, label: Years, style: {grid: {stroke: none}}}
script:
  - hover: {childName: cells, where: {country: Kenya}}
  - expect: {text: Kenya}
