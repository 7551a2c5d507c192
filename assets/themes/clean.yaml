# The values of VictoryTheme.clean.
background: "#FFFFFF"
palette:
  colors: {blue: "#2D7FF9", cyan: "#18BFFF", green: "#20C933", yellow: "#FCB400", orange: "#FF6F2C", red: "#F82B60", purple: "#8B46FF", teal: "#20D9D2"}
  grayscale: ["#F2F2F2", "#E0E0E0", "#757575", "#424242", "#292929"]
  qualitative: &colors ["#2D7FF9", "#18BFFF", "#20C933", "#FCB400", "#FF6F2C", "#F82B60", "#8B46FF", "#20D9D2"]
  heatmap: ["#338A17", "#20C933", "#FCB400", "#FF6F2C", "#F82B60"]
  warm: ["#FFD66E", "#FCB400", "#FF6F2C", "#D74D26", "#F82B60"]
  cool: ["#8B46FF", "#2D7FF9", "#18BFFF", "#20D9D2", "#20C933"]
  red: ["#FFDCE5", "#FF9EB7", "#F82B60", "#D31A3D", "#BA1E45"]
  green: ["#D1F7C4", "#93E088", "#20C933", "#1B9B2A", "#338A17"]
  blue: ["#CFDFFF", "#9CC7FF", "#2D7FF9", "#0056B3", "#2750AE"]
label: &text {fontSize: 12, fontWeight: 300, letterSpacing: normal, padding: 8, fill: "#292929", stroke: transparent}
chart: &base {width: 450, height: 300, padding: 60, colorScale: *colors}
group: *base
stack: *base
axis:
  <<: *base
  style:
    axis: {fill: transparent, stroke: "#757575", strokeWidth: 1, strokeLinecap: round, strokeLinejoin: round}
    axisLabel: {<<: *text, textAnchor: middle, padding: 35}
    grid: {fill: none, stroke: none}
    ticks: {fill: transparent, size: 5, stroke: transparent}
    tickLabels: *text
polarAxis:
  style: &polar
    axis: {stroke: "#757575"}
    grid: {stroke: "#D1D1D1", strokeDasharray: "10, 5", strokeLinecap: round, strokeLinejoin: round, pointerEvents: painted}
    ticks: &ticks {fill: transparent, size: 5, stroke: "#D1D1D1", strokeWidth: 1, strokeLinecap: round, strokeLinejoin: round}
    tickLabels: *text
polarDependentAxis:
  style: {<<: *polar, ticks: {<<: *ticks, stroke: "#E0E0E0"}}
area:
  <<: *base
  style: {data: {fill: "#2D7FF9", strokeWidth: 2, fillOpacity: 0.5}, labels: *text}
bar:
  <<: *base
  style: {data: {fill: "#2D7FF9", padding: 8, strokeWidth: 1, fillOpacity: 0.5}, labels: *text}
  cornerRadius: {top: 1}
boxplot:
  <<: *base
  style:
    max: &whisker {padding: 8, stroke: "#D1D1D1", strokeWidth: 2}
    maxLabels: &near {<<: *text, padding: 3}
    median: {padding: 8, stroke: "#FFFFFF", strokeWidth: 2}
    medianLabels: *near
    min: *whisker
    minLabels: *near
    q1: {padding: 8, fill: "#2D7FF9", rx: 1, strokeWidth: 2}
    q1Labels: *near
    q3: {padding: 8, fill: "#18BFFF", rx: 1}
    q3Labels: *near
  boxWidth: 20
candlestick:
  <<: *base
  style: {data: {stroke: "#E0E0E0", strokeWidth: 0, rx: 1}, labels: {<<: *text, padding: 5}}
  candleColors: {positive: "#20C933", negative: "#F82B60"}
  wickStrokeWidth: 2
errorbar:
  <<: *base
  style: {data: {fill: transparent, opacity: 1, stroke: "#424242", strokeWidth: 2, strokeLinecap: round}, labels: *text}
  borderWidth: 8
histogram:
  <<: *base
  style: {data: {fill: "#18BFFF", fillOpacity: 0.5}, labels: *text}
  binSpacing: 4
  cornerRadius: {top: 1}
legend:
  colorScale: *colors
  gutter: 24
  borderPadding: 10
  orientation: horizontal
  titleOrientation: top
  centerTitle: true
  style:
    data: {type: circle}
    labels: *text
    title: {<<: *text, fontSize: 16}
    border: {stroke: "#E8E8E8", strokeWidth: 2, padding: 16}
line:
  <<: *base
  style:
    data: {fill: transparent, opacity: 1, stroke: "#2D7FF9", strokeWidth: 2, strokeLinecap: round, strokeLinejoin: round}
    labels: *text
pie:
  <<: *base
  style:
    parent: {backgroundColor: "#FFFFFF"}
    data: {padding: 8, stroke: "#FFFFFF", strokeWidth: 1}
    labels: {<<: *text, fontSize: 10, padding: 20, fill: "#5C5C5C"}
  cornerRadius: 1
scatter:
  <<: *base
  style: {data: {fill: "#2D7FF9", opacity: 1, stroke: transparent, strokeWidth: 0}, labels: {<<: *text, padding: 20}}
tooltip:
  style: {<<: *text, padding: 0, pointerEvents: none}
  flyoutStyle: {stroke: "#E0E0E0", strokeWidth: 2, fill: "#FFFFFF", pointerEvents: none}
  flyoutPadding: {top: 8, bottom: 8, left: 16, right: 16}
  cornerRadius: 1
  pointerLength: 4
voronoi:
  <<: *base
  style:
    data: {fill: "#CFDFFF", stroke: "#2D7FF9", strokeWidth: 2}
    labels: {<<: *text, padding: 5, pointerEvents: none}
    flyout: {stroke: "#292929", strokeWidth: 1, fill: "#F2F2F2", pointerEvents: none}
    padding: {left: 2, bottom: 2}
