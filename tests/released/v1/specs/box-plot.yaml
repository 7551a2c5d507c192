# Rows that repeat an x are summarised, and those with no value are skipped.
type: chart
title: Body mass of Palmer penguins
subtitle: Range, quartiles and median, in grams
children:
  - type: boxPlot
    data: {file: data/penguins.json}
    x: Species
    y: Body Mass (g)
    medianLabels: "{median:,.0f}"
