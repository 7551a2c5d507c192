# A drag selects some penguins, and the subtitle counts them.
version: 2
type: chart
title: Penguins of the Palmer Archipelago
subtitle: {expr: state.note}
state: {note: Drag to select}
containerComponent:
  type: selection
  onSelection: >-
    (groups) => setState({note: "Selected: " + groups.map((group) => `${group.data.length} ${group.childName}`).join(", ")})
  onSelectionCleared: '() => setState({note: "Drag to select"})'
children:
  - type: scatter
    data: {file: data/penguins.json}
    x: Flipper Length (mm)
    y: Body Mass (g)
    series: Species
    size: "({active}) => active ? 4.5 : 3"
    style: {data: {opacity: "({active}) => active ? 1 : 0.4"}}
script:
  - down: {x: 194.5, y: 5320}
  - {move: {x: 215.5, y: 4220}, duration: 800}
  - snapshot: dragging
  - up
  - expect: {text: "Selected: 16 Adelie, 7 Chinstrap, 44 Gentoo"}
  - snapshot: selected
