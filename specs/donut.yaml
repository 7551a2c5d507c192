version: 2
type: pie
title: Days of each kind of weather
data: {file: data/seattle-weather.csv}
x: weather
top: {n: 3, other: Other}
innerRadius: 80
labels: "{x} {percent:.0%}"
