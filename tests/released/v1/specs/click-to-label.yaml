# A click picks a bar and spells out its figure, and a second click lets it go.
type: chart
title: Orders by weekday
subtitle: Click a bar to pick it
children:
  - type: bar
    name: orders
    data:
      - {x: Mon, y: 182}
      - {x: Tue, y: 214}
      - {x: Wed, y: 196}
      - {x: Thu, y: 251}
      - {x: Fri, y: 338}
      - {x: Sat, y: 297}
      - {x: Sun, y: 124}
    cornerRadius: 3
    labels: "{y}"
    style: {data: {fill: "#a9c4e6", fillOpacity: 1}}
    events:
      - target: data
        eventHandlers:
          onClick:
            - {toggle: true, mutation: {style: {fill: "#2563b8"}}}
            - target: labels
              toggle: true
              mutation: '({datum, style}) => ({text: `${datum.y} orders`, style: {...style, fontWeight: "bold"}})'
script:
  - click: {childName: orders, where: {x: Tue}}
  - click: {childName: orders, where: {x: Fri}}
  - expect: {text: 214 orders}
  - snapshot: two
  - click: {childName: orders, where: {x: Tue}}
  - expect: {text: 338 orders, noText: 214 orders}
  - snapshot: one
