# A pie and a bar chart that share their events: hovering over either one outlines both.
version: 2
type: grid
title: Where visitors come from
columns: 2
events:
  - childName: [pie, bars]
    target: data
    eventHandlers:
      onMouseOver: {childName: [pie, bars], mutation: {style: {stroke: black, strokeWidth: 3}}}
      onMouseOut: {childName: [pie, bars], mutation: null}
children:
  - type: pie
    name: pie
    width: 320
    padAngle: 2
    data: &rows [{x: Search, y: 41}, {x: Direct, y: 26}, {x: Social, y: 19}, {x: Email, y: 14}]
  - type: chart
    width: 360
    legend: false
    children: [{type: bar, name: bars, data: *rows, color: x, labels: "{y}%"}]
script:
  - hover: {childName: pie, where: {x: Social}}
  - expect: {childName: bars, where: {x: Social}, props: {style: {stroke: black}}}
  - snapshot: from-pie
  - {hover: {childName: bars, where: {x: Direct}}, duration: 900}
  - expect: {childName: pie, where: {x: Direct}, props: {style: {stroke: black}}}
  - snapshot: from-bars
  - leave
