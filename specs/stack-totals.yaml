version: 2
type: chart
title: Penguins by species and sex
children:
  - type: stack
    labels: "{y}"
    children:
      - {type: bar, data: {file: data/penguins.json, missing: ["."]}, x: Species, series: Sex}
