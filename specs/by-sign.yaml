version: 2
type: chart
title: Profit by quarter
children:
  - type: bar
    color: y
    colorScale: {thresholds: [0], colors: [crimson, seagreen]}
    legend: false
    data: [{x: Q1, y: 12}, {x: Q2, y: -7}, {x: Q3, y: 4}, {x: Q4, y: -2}]
