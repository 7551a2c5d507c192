# The values of VictoryTheme.grayscale.
background: "#FFFFFF"
palette:
  colors: {blue: "#4F7DA1", pink: "#E2A37F", teal: "#00796B", purple: "#DF948A", green: "#8BC34A", orange: "#F4511E", cyan: "#006064", red: "#DF5A49", yellow: "#FFF59D"}
  grayscale: &colors ["#252525", "#525252", "#737373", "#969696", "#bdbdbd", "#d9d9d9", "#f0f0f0"]
  qualitative: ["#334D5C", "#45B29D", "#EFC94C", "#E27A3F", "#DF5A49", "#4F7DA1", "#55DBC1", "#EFDA97", "#E2A37F", "#DF948A"]
  heatmap: ["#428517", "#77D200", "#D6D305", "#EC8E19", "#C92B05"]
  warm: ["#940031", "#C43343", "#DC5429", "#FF821D", "#FFAF55"]
  cool: ["#2746B9", "#0B69D4", "#2794DB", "#31BB76", "#60E83B"]
  red: ["#FCAE91", "#FB6A4A", "#DE2D26", "#A50F15", "#750B0E"]
  green: ["#354722", "#466631", "#649146", "#8AB25C", "#A9C97E"]
  blue: ["#002C61", "#004B8F", "#006BC9", "#3795E5", "#65B4F4"]
chart: &base {width: 450, height: 300, padding: 50, colorScale: *colors}
group: *base
stack: *base
axis:
  <<: *base
  style:
    axis: {fill: transparent, stroke: "#252525", strokeWidth: 1, strokeLinecap: round, strokeLinejoin: round}
    tickLabels: &text {fontSize: 14, letterSpacing: normal, padding: 10, fill: "#252525", stroke: transparent}
    axisLabel: {<<: *text, textAnchor: middle, padding: 25}
    grid: {fill: none, stroke: none, pointerEvents: painted}
    ticks: {fill: transparent, size: 1, stroke: transparent}
area: {<<: *base, style: {data: {fill: "#252525"}, labels: *text}}
bar: {<<: *base, style: {data: {fill: "#252525", padding: 8, strokeWidth: 0}, labels: *text}}
boxplot:
  <<: *base
  style:
    max: &whisker {padding: 8, stroke: "#252525", strokeWidth: 1}
    maxLabels: &near {<<: *text, padding: 3}
    median: *whisker
    medianLabels: *near
    min: *whisker
    minLabels: *near
    q1: &box {padding: 8, fill: "#969696"}
    q1Labels: *near
    q3: *box
    q3Labels: *near
  boxWidth: 20
candlestick:
  <<: *base
  style: {data: {stroke: "#252525", strokeWidth: 1}, labels: &close {<<: *text, padding: 5}}
  candleColors: {positive: "#ffffff", negative: "#252525"}
errorbar: {<<: *base, borderWidth: 8, style: &stroked {data: {fill: transparent, stroke: "#252525", strokeWidth: 2}, labels: *text}}
histogram: {<<: *base, style: {data: {fill: "#969696", stroke: "#252525", strokeWidth: 2}, labels: *text}}
legend:
  colorScale: *colors
  gutter: 10
  orientation: vertical
  titleOrientation: top
  style: {data: {type: circle}, labels: *text, title: *close}
line: {<<: *base, style: *stroked}
pie:
  <<: *base
  width: 400
  height: 400
  style: {data: {padding: 10, stroke: transparent, strokeWidth: 1}, labels: {<<: *text, padding: 20}}
scatter: {<<: *base, style: {data: {fill: "#252525", stroke: transparent, strokeWidth: 0}, labels: *text}}
tooltip:
  style: {<<: *text, padding: 0, pointerEvents: none}
  flyoutStyle: &flyout {stroke: "#252525", strokeWidth: 1, fill: "#f0f0f0", pointerEvents: none}
  flyoutPadding: 5
  cornerRadius: 5
  pointerLength: 10
voronoi:
  <<: *base
  style:
    data: {fill: transparent, stroke: transparent, strokeWidth: 0}
    labels: {<<: *close, pointerEvents: none}
    flyout: *flyout
