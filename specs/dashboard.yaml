# Four charts under one title. Their plots line up, and each kind of weather has one colour in all of them.
version: 2
type: grid
title: Seattle's weather, 2012 to 2015
columns: 2
children:
  - type: chart
    title: Days of each kind
    data: &days {file: data/seattle-weather.csv}
    legend: false
    children: [{type: bar, x: weather, color: weather, sort: descending}]
  - type: chart
    title: Days in each month
    data: *days
    children: [{type: stack, children: [{type: bar, x: {monthOfYear: date}, series: weather}]}]
  - type: chart
    title: Daily high
    data: *days
    legend: false
    xAxis: {label: false, tickFormat: "{value}°C"}
    children: [{type: histogram, x: temp_max, series: weather}]
  - type: chart
    title: Mean wind speed
    data: *days
    legend: false
    yAxis: {label: Metres a second}
    children: [{type: bar, x: weather, y: {mean: wind}, color: weather, sort: descending}]
