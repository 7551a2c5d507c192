# Stacked areas in the dark theme. One tooltip lists every layer at the year under the pointer.
version: 2
type: chart
theme: dark
title: Electricity generated in Iowa
yAxis: {label: Thousand MWh}
tooltip: true
children:
  - type: stack
    children:
      - {type: area, data: {file: data/iowa-electricity.csv}, x: year, y: net_generation, series: source}
script:
  - hover: {x: 2006-01-01}
  - snapshot: early
  - {hover: {x: 2017-01-01}, duration: 1.2s}
  - expect: {text: "29,329"}
  - expect: {text: "21,933"}
  - snapshot: late
