# Means with one standard deviation on each side. The two marks share their rows through a YAML anchor.
type: chart
title: Flipper length of Palmer penguins
subtitle: Mean and standard deviation, in millimetres
horizontal: true
children:
  - type: errorBar
    data: &rows
      - {group: Adelie females, mean: 187.8, sd: 5.6}
      - {group: Adelie males, mean: 192.4, sd: 6.6}
      - {group: Chinstrap females, mean: 191.7, sd: 5.8}
      - {group: Chinstrap males, mean: 199.9, sd: 6.0}
      - {group: Gentoo females, mean: 212.7, sd: 3.9}
      - {group: Gentoo males, mean: 221.5, sd: 5.7}
    x: group
    y: mean
    errorY: sd
    borderWidth: 5
    labels: "{y:.0f} ± {sd:.0f}"
    style: {data: {stroke: "#2d7ff9"}}
  - {type: scatter, data: *rows, x: group, y: mean, size: 5}
