# A click selects a bar and enlarges its value, and a second click deselects it.
version: 2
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
    style: {data: {fillOpacity: 0.45}}
    events:
      - target: data
        eventHandlers:
          onClick:
            - {toggle: true, mutation: {style: {fillOpacity: 1}}}
            - {target: labels, toggle: true, mutation: {style: {fontWeight: bold, fontSize: 16}}}
script:
  - click: {childName: orders, where: {x: Tue}}
  - click: {childName: orders, where: {x: Fri}}
  - expect: {childName: orders, where: {x: Tue}, props: {style: {fillOpacity: 1}}}
  - snapshot: two
  - click: {childName: orders, where: {x: Tue}}
  - expect: {childName: orders, where: {x: Tue}, props: {style: {fillOpacity: 0.45}}}
  - snapshot: one
