fit: false
type: boxPlot
style: {boxes: {stroke: black}, whiskers: {strokeDasharray: '2, 2'}}
