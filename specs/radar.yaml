# A radar chart is areas on a polar chart. The scores are made up.
version: 2
type: chart
title: Two laptops, scored out of ten
polar: true
maxDomain: {y: 10}
children:
  - type: area
    data:
      - {trait: Speed, Studio: 9, Travel: 6}
      - {trait: Battery, Studio: 5, Travel: 9}
      - {trait: Screen, Studio: 9, Travel: 7}
      - {trait: Lightness, Studio: 4, Travel: 9}
      - {trait: Keyboard, Studio: 8, Travel: 6}
      - {trait: Price, Studio: 3, Travel: 7}
    x: trait
    series: [Studio, Travel]
