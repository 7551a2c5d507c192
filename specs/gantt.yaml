version: 2
type: chart
title: Project plan
horizontal: true
children:
  - type: bar
    x: task
    y0: start
    y: end
    color: team
    data:
      - {task: Design, team: Product, start: 2025-01-06, end: 2025-02-14}
      - {task: Build, team: Engineering, start: 2025-02-03, end: 2025-04-25}
      - {task: Launch, team: Product, start: 2025-04-21, end: 2025-05-09}
