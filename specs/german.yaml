version: 2
type: chart
title: Regen in Seattle, 2012 bis 2015
yAxis: {label: Millimeter}
locale: de-DE
children:
  - {type: bar, data: {file: data/seattle-weather.csv}, x: {monthOfYear: date}, y: {sum: precipitation}, labels: "{y:,.1f}"}
