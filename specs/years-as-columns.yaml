version: 2
type: chart
title: People in two made-up countries
children:
  - type: line
    data:
      values: [{Country: Aland, Code: AAA, "2019": 5, "2020": 6, "2021": 7}, {Country: Bland, Code: BBB, "2019": 8, "2020": 9, "2021": 12}]
      unpivot: {keep: [Country], names: year, values: people}
    x: year
    y: people
    series: Country
