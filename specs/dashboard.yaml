version: 2
type: grid
title: Seattle's weather
columns: 2
children:
  - {type: chart, title: Days, children: [{type: bar, data: {file: data/seattle-weather.csv}, x: weather}]}
  - {type: chart, title: Daily high, children: [{type: histogram, data: {file: data/seattle-weather.csv}, x: temp_max}]}
