# The values of VictoryTheme.material.
background: "#FFFFFF"
palette:
  colors: {blue: "#4F7DA1", pink: "#E2A37F", teal: "#00796B", purple: "#DF948A", green: "#8BC34A", orange: "#F4511E", cyan: "#006064", red: "#DF5A49", yellow: "#FFF59D"}
  grayscale: ["#ECEFF1", "#90A4AE", "#455A64", "#212121"]
  qualitative: ["#334D5C", "#45B29D", "#EFC94C", "#E27A3F", "#DF5A49", "#4F7DA1", "#55DBC1", "#EFDA97", "#E2A37F", "#DF948A"]
  heatmap: ["#428517", "#77D200", "#D6D305", "#EC8E19", "#C92B05"]
  warm: ["#940031", "#C43343", "#DC5429", "#FF821D", "#FFAF55"]
  cool: ["#2746B9", "#0B69D4", "#2794DB", "#31BB76", "#60E83B"]
  red: ["#FCAE91", "#FB6A4A", "#DE2D26", "#A50F15", "#750B0E"]
  green: ["#354722", "#466631", "#649146", "#8AB25C", "#A9C97E"]
  blue: ["#002C61", "#004B8F", "#006BC9", "#3795E5", "#65B4F4"]
chart: &base {width: 350, height: 350, padding: 50}
group: &colored {<<: *base, colorScale: &colors ["#F4511E", "#FFF59D", "#DCE775", "#8BC34A", "#00796B", "#006064"]}
stack: *colored
axis:
  <<: *base
  style:
    axis: {fill: transparent, stroke: "#90A4AE", strokeWidth: 2, strokeLinecap: round, strokeLinejoin: round}
    tickLabels: &text {fontSize: 12, letterSpacing: normal, padding: 8, fill: "#455A64", stroke: transparent, strokeWidth: 0}
    axisLabel: {<<: *text, textAnchor: middle}
    grid: {fill: none, stroke: "#ECEFF1", strokeDasharray: "10, 5", strokeLinecap: round, strokeLinejoin: round, pointerEvents: painted}
    ticks: {fill: transparent, size: 5, stroke: "#90A4AE", strokeWidth: 1, strokeLinecap: round, strokeLinejoin: round}
polarDependentAxis:
  style: {ticks: {fill: transparent, size: 1, stroke: transparent}}
area: {<<: *base, style: {data: {fill: "#212121"}, labels: *text}}
bar: {<<: *base, style: {data: {fill: "#455A64", padding: 8, strokeWidth: 0}, labels: *text}}
boxplot:
  <<: *base
  style:
    max: &whisker {padding: 8, stroke: "#455A64", strokeWidth: 1}
    maxLabels: &near {<<: *text, padding: 3}
    median: *whisker
    medianLabels: *near
    min: *whisker
    minLabels: *near
    q1: &box {padding: 8, fill: "#455A64"}
    q1Labels: *near
    q3: *box
    q3Labels: *near
  boxWidth: 20
candlestick:
  <<: *base
  style: {data: {stroke: "#455A64"}, labels: &close {<<: *text, padding: 5}}
  candleColors: {positive: "#ffffff", negative: "#455A64"}
errorbar:
  <<: *base
  style: &stroked {data: {fill: transparent, opacity: 1, stroke: "#455A64", strokeWidth: 2}, labels: *text}
  borderWidth: 8
histogram: {<<: *base, style: {data: {fill: "#455A64", stroke: "#212121", strokeWidth: 2}, labels: *text}}
legend:
  colorScale: *colors
  gutter: 10
  orientation: vertical
  titleOrientation: top
  style: {data: {type: circle}, labels: *text, title: *close}
line: {<<: *base, style: *stroked}
pie: {<<: *colored, style: {data: {padding: 8, stroke: "#ECEFF1", strokeWidth: 1}, labels: {<<: *text, padding: 20}}}
scatter: {<<: *base, style: {data: {fill: "#455A64", opacity: 1, stroke: transparent, strokeWidth: 0}, labels: *text}}
tooltip:
  style: {<<: *text, padding: 0, pointerEvents: none}
  flyoutStyle: &flyout {stroke: "#212121", strokeWidth: 1, fill: "#f0f0f0", pointerEvents: none}
  flyoutPadding: 5
  cornerRadius: 5
  pointerLength: 10
voronoi:
  <<: *base
  style:
    data: {fill: transparent, stroke: transparent, strokeWidth: 0}
    labels: {<<: *close, pointerEvents: none}
    flyout: *flyout
