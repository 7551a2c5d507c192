# Clicks pick points, and a button clears them all through an external mutation.
type: chart
title: Battery life against weight
subtitle: Click the laptops to compare
width: 640
height: 400
state: {resets: []}
externalEventMutations: {expr: state.resets}
helpers: |
  const reset = () => setState({resets: [{
    childName: "laptops",
    target: ["data", "labels"],
    eventKey: "all",
    mutation: null,
    callback: () => setState({resets: []}),
  }]});
domain: {x: [0.8, 2.4], y: [6, 20]}
children:
  - {type: axis, label: Weight (kg)}
  - {type: axis, dependentAxis: true, label: Hours}
  - type: scatter
    name: laptops
    size: 7
    style: {data: {fill: "#a9c4e6"}}
    data:
      - {x: 0.98, y: 13.5, model: Feather}
      - {x: 1.24, y: 17.0, model: Aero}
      - {x: 1.37, y: 11.2, model: Campus}
      - {x: 1.55, y: 15.1, model: Voyager}
      - {x: 1.78, y: 12.4, model: Office}
      - {x: 2.02, y: 14.0, model: Studio}
      - {x: 2.25, y: 8.3, model: Arcade}
    labels: () => ""
    events:
      - target: data
        eventHandlers:
          onClick:
            - {mutation: {size: 9, style: {fill: "#e8603c"}}}
            - {target: labels, mutation: "({datum}) => ({text: datum.model, dy: -14})"}
  - svg: g
    name: reset
    transform: translate(548, 14)
    events: {onClick: "() => reset()"}
    children:
      - {svg: rect, width: 76, height: 28, rx: 6, fill: "#eef2f7", stroke: "#c5cfdc"}
      - {svg: text, x: 38, y: 18.5, text: Reset, textAnchor: middle, fontSize: 13, fill: "#263445"}
script:
  - click: {childName: laptops, where: {model: Aero}}
  - click: {childName: laptops, where: {model: Studio}}
  - expect: {text: Aero}
  - snapshot: picked
  - click: {text: Reset}
  - expect: {noText: Aero, state: {resets: []}}
  - snapshot: cleared
