# Clicks pick points, and a button clears them all through an external mutation.
version: 2
type: chart
title: Battery life against weight
subtitle: Click the laptops to compare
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
xAxis: {label: Weight (kg)}
yAxis: {label: Hours}
children:
  - type: scatter
    name: laptops
    size: 7
    style: {data: {opacity: 0.4}}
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
            - {mutation: {size: 9, style: {opacity: 1}}}
            - {target: labels, mutation: "({datum}) => ({text: datum.model, dy: -14})"}
  - svg: g
    name: reset
    transform: translate(548, 14)
    events: {onClick: "() => reset()"}
    children:
      - {svg: rect, width: 76, height: 28, rx: 6, fill: whitesmoke, stroke: silver}
      - {svg: text, x: 38, y: 18.5, text: Reset, textAnchor: middle, fontSize: 13}
script:
  - click: {childName: laptops, where: {model: Aero}}
  - click: {childName: laptops, where: {model: Studio}}
  - expect: {text: Aero}
  - snapshot: picked
  - click: {text: Reset}
  - expect: {noText: Aero, state: {resets: []}}
  - snapshot: cleared
