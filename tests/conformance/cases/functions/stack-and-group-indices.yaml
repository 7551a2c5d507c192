fit: false
type: chart
domainPadding: 40
children:
  - type: stack
    children:
      - {type: bar, data: [{x: 1, y: 3}, {x: 2, y: 5}], labels: &place '({datum}) => `${datum._stack}/${datum._group}`'}
      - {type: bar, data: [{x: 1, y: 2}, {x: 2, y: 3}], labels: *place}
