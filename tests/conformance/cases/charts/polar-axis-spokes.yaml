fit: false
type: chart
polar: true
children:
  - type: bar
    data: [{x: a, y: 3}, {x: b, y: 5}, {x: c, y: 2}, {x: d, y: 6}, {x: e, y: 4}]
  - {type: polarAxis, dependentAxis: true, axisValue: a, label: a, labelPlacement: vertical, tickFormat: '() => ""', style: {axisLabel: {padding: 12}}}
  - {type: polarAxis, dependentAxis: true, axisValue: b, label: b, labelPlacement: perpendicular, tickFormat: '() => ""', style: {axisLabel: {padding: 12}}}
  - {type: polarAxis, dependentAxis: true, axisValue: c, label: c, labelPlacement: parallel, tickFormat: '() => ""', style: {axisLabel: {padding: 12}}}
  - {type: polarAxis, dependentAxis: true, axisValue: d, label: d, labelPlacement: vertical, tickFormat: '() => ""', style: {axisLabel: {padding: 12}}}
  - {type: polarAxis, dependentAxis: true, axisValue: e, label: e, labelPlacement: perpendicular, tickFormat: '() => ""', style: {axisLabel: {padding: 12}}}
