version: 2
type: chart
title: Sources of Iowa's electricity
children:
  - type: stack
    normalize: true
    children:
      - {type: bar, data: {file: data/iowa-electricity.csv}, x: year, y: net_generation, series: source, labels: "{percent:.0%}"}
