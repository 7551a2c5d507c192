version: 2
type: chart
title: Days of each kind of weather
children:
  - {type: bar, data: {file: data/seattle-weather.csv}, x: weather, sort: descending}
