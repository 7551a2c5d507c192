fit: false
type: chart
domainPadding: 30
children:
  - type: boxPlot
    x: day
    min: lo
    q1: a
    median: '(d) => (d.a + d.b) / 2'
    q3: b
    max: hi
    whiskerWidth: 8
    data: [{day: 2, lo: 1, a: 3, b: 6, hi: 9}, {day: 1, lo: 2, a: 4, b: 5, hi: 7}]
