# A plain bar chart, from rows in the spec. The numbers are made up.
version: 2
type: chart
title: Cups sold on Monday
children:
  - type: bar
    labels: true
    data: [{x: Latte, y: 142}, {x: Espresso, y: 118}, {x: Filter, y: 87}, {x: Tea, y: 64}, {x: Cocoa, y: 31}]
