# The bars of several series stand side by side.
version: 2
type: chart
title: Male penguins are heavier in every species
children:
  - type: bar
    data: {file: data/penguins.json, filter: {Sex: [FEMALE, MALE]}}
    x: Species
    y: {mean: Body Mass (g)}
    series: Sex
