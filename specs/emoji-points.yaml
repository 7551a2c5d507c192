# A custom component draws each point as an emoji, which grows while its tooltip is open.
version: 2
type: chart
title: Sugar and vitamin C in fruit
subtitle: Approximate values for 100 g
domain: {x: [0, 18], y: [0, 120]}
xAxis: {label: Sugar (g)}
yAxis: {label: Vitamin C (mg)}
children:
  - type: scatter
    name: fruit
    data:
      - {x: 2.5, y: 53, name: Lemon, icon: 🍋}
      - {x: 4.9, y: 59, name: Strawberry, icon: 🍓}
      - {x: 6.2, y: 8, name: Watermelon, icon: 🍉}
      - {x: 9.0, y: 93, name: Kiwi, icon: 🥝}
      - {x: 9.4, y: 53, name: Orange, icon: 🍊}
      - {x: 12.2, y: 9, name: Banana, icon: 🍌}
      - {x: 13.7, y: 36, name: Mango, icon: 🥭}
    dataComponent:
      svg: text
      x: ({x}) => x
      y: "({y, active}) => y + (active ? 14 : 10)"
      fontSize: "({active}) => active ? 40 : 28"
      textAnchor: middle
      text: ({datum}) => datum.icon
    labels: "{name}: {y} mg"
    labelComponent: {type: tooltip, activateData: true, dy: -24}
script:
  - hover: {childName: fruit, where: {name: Strawberry}}
  - expect: {text: "Strawberry: 59 mg"}
  - hover: {text: 🥝}
  - expect: {text: "Kiwi: 93 mg", noText: "Strawberry: 59 mg"}
  - snapshot: kiwi
