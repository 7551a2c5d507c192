# Keyed enter, update and exit: letters that the next word shares slide to their new places.
version: 2
svg: svg
width: 520
height: 180
state: {word: chart}
helpers: |
  const centered = (index) => 260 + (index - (state.word.length - 1) / 2) * 54;
children:
  - type: dataset
    tag: text
    dataset: {expr: '[...state.word].map((letter, index) => ({key: letter, x: centered(index)}))'}
    init: {opacity: 0, y: 70, fill: "#20a889"}
    attrs:
      text: (d) => d.key
      x: (d) => d.x
      y: 115
      opacity: 1
      fill: "#29323d"
      fontSize: 72
      fontWeight: bold
      textAnchor: middle
    duration: 700
    delay: (d, index) => index * 40
    durationByAttr: {opacity: 350}
    delayByAttr: {fill: 500}
    easingByAttr: {y: backOut}
script:
  - setState: {word: graph}
  - setState: {word: shape}
    hold: 400
  - snapshot: midway
  - wait: 1400
  - setState: {word: sketch}
  - setState: {word: chart}
  - snapshot: done
