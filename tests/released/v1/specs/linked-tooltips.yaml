# Pointing at a day in either chart shows that day in both.
svg: svg
width: 640
height: 460
children:
  - type: chart
    standalone: false
    width: 640
    height: 230
    title: Daily high in Seattle, autumn 2015
    padding: &padding {top: 40, right: 24, bottom: 30, left: 40}
    domain: {x: &autumn [2015-09-30, 2015-12-01]}
    containerComponent: &linked
      type: voronoi
      voronoiDimension: x
      sync: day
      crosshair: x
      glyphs: true
      labels: "{x:%b %-d}: {y:.1f} °C"
    children:
      - type: line
        name: high
        data: &days
          file: data/seattle-weather.csv
          filter: "(day) => day.date >= new Date('2015-10-01') && day.date < new Date('2015-12-01')"
        x: date
        y: temp_max
        style: {data: {stroke: "#E8590C"}}
  - svg: g
    transform: translate(0, 230)
    children:
      - type: chart
        standalone: false
        width: 640
        height: 230
        title: Precipitation
        padding: *padding
        domain: {x: *autumn}
        containerComponent: {<<: *linked, glyphs: false, labels: "{x:%b %-d}: {y:.1f} mm"}
        children:
          - {type: bar, name: rain, data: *days, x: date, y: precipitation}
script:
  - hover: {childName: high, where: {date: 2015-10-10}}
  - expect: {text: "Oct 10: 28.7 mm"}
  - snapshot: from-above
  - {hover: {childName: rain, where: {date: 2015-11-14}}, duration: 800}
  - expect: {text: "Nov 14: 9.4 °C"}
  - snapshot: from-below
