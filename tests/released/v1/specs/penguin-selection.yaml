# A drag selects some penguins, and the subtitle counts them.
type: chart
theme: {colors: ["#2D7FF9", "#E8590C", "#0CA678"]}
title: Penguins of the Palmer Archipelago
subtitle: {expr: state.note}
state: {note: Drag to select}
containerComponent:
  type: selection
  onSelection: >-
    (groups) => setState({note: "Selected: " + groups.map((group) => `${group.data.length} ${group.childName}`).join(", ")})
  onSelectionCleared: '() => setState({note: "Drag to select"})'
children:
  - {type: axis, label: Flipper length (mm)}
  - {type: axis, dependentAxis: true, label: Body mass (g)}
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
