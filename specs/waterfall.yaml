version: 2
type: chart
title: From sales to profit
children:
  - type: bar
    waterfall: {total: Profit}
    labels: "{y}"
    data: [{x: Sales, y: 420}, {x: Services, y: 90}, {x: Wages, y: -240}, {x: Rent, y: -65}]
