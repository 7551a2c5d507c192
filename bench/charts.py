"""The specs of the workloads. Each function takes a CSV file and a size, and returns a spec or its YAML text."""

import re
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

from datasets import STACKED_SERIES

Spec = dict[str, Any]
Chart = Callable[[Path, int], Spec | str]

WIDTH, HEIGHT = 900, 600
FPS = 25
RELEASED = Path(__file__).resolve().parent.parent / "tests/released/v1/specs"


def chart(*children: Spec, **props: object) -> Spec:
    return {"type": "chart", "width": WIDTH, "height": HEIGHT, **props, "children": list(children)}


def mark(kind: str, csv: Path, **props: object) -> Spec:
    return {"type": kind, "data": {"file": csv.name}, "x": "x", "y": "y", **props}


def inline(name: str, csv: Path, read_x: Callable[[str], object]) -> list[Spec]:
    """A mark for each column after the first, with its rows written in the spec."""
    xs, *series = zip(*(row.split(",") for row in csv.read_text().splitlines()[1:]), strict=True)
    return [
        {"type": name, "data": [{"x": read_x(x), "y": float(y)} for x, y in zip(xs, ys, strict=True)]} for ys in series
    ]


def sweep(frames: int, **voronoi: object) -> Spec:
    """The root's props for a film in which a tooltip follows the pointer across the plot."""
    crossing = {"move": [840, 300], "duration": frames * 1000 // FPS, "easing": "linear"}
    return {
        "containerComponent": {"type": "voronoi", "labels": "{y:.1f}", **voronoi},
        "output": {"fps": FPS},
        "pace": {"hold": 0},
        "script": [{"move": [60, 300], "duration": 0}, crossing],
    }


def bars(csv: Path, count: int) -> Spec:
    return chart({"type": "group", "offset": 216 / count, "children": inline("bar", csv, str)})


def scatter(csv: Path, _: int) -> Spec:
    return chart(mark("scatter", csv, size=2, style={"data": {"opacity": 0.5}}))


def line(csv: Path, _: int) -> Spec:
    return chart(mark("line", csv))


def hover(csv: Path, frames: int) -> Spec:
    return chart(*inline("line", csv, int), **sweep(frames, voronoiDimension="x"))


def coloured(csv: Path, count: int) -> Spec:
    spec = scatter(csv, count)
    spec["children"][0]["style"]["data"]["fill"] = "({datum}) => datum.y > datum.x ? 'tomato' : 'steelblue'"
    return spec


def hovered(csv: Path, count: int) -> Spec:
    return scatter(csv, count) | sweep(100)


def hovered_and_grown(csv: Path, count: int) -> Spec:
    spec = hovered(csv, count)
    spec["children"][0]["size"] = "({active}) => active ? 6 : 2"
    return spec


def stack(csv: Path, _: int) -> Spec:
    return chart({"type": "stack", "children": [mark("area", csv, y=name) for name in STACKED_SERIES]})


def categories(csv: Path, _: int) -> Spec:
    return chart(mark("bar", csv))


def inline_yaml(csv: Path, _: int) -> str:
    rows = re.sub(r"(.+),(.+)", r"      - {x: \1, y: \2}", csv.read_text().partition("\n")[2])
    return f"type: chart\nwidth: {WIDTH}\nheight: {HEIGHT}\nchildren:\n  - type: line\n    data:\n{rows}"


def orders(csv: Path, _: int) -> Spec:
    return chart(mark("line", csv, x={"month": "date"}, y={"sum": "amount"}, series="region"), version=2)


def two_columns(csv: Path, _: int) -> Spec:
    return chart(mark("scatter", csv, x="c17", y="c142"), version=2)


def plain_scatter(csv: Path, _: int) -> Spec:
    return chart(mark("scatter", csv), version=2)


def bubbles(csv: Path, _: int) -> Spec:
    return chart(mark("scatter", csv, size="population"), version=2)


def colour_ramp(csv: Path, _: int) -> Spec:
    return chart(mark("scatter", csv, color="income"), version=2)


def colour_groups(csv: Path, _: int) -> Spec:
    return chart(mark("scatter", csv, color="region"), version=2)


def heatmap(csv: Path, _: int) -> Spec:
    return chart(mark("cell", csv, color="value"), version=2)


def scatter_of_values(csv: Path, _: int) -> Spec:
    return chart(mark("scatter", csv, y="value"), version=2)


def panels(csv: Path, _: int) -> Spec:
    return chart(mark("scatter", csv), version=2, facet="site")


def plain_bars(csv: Path, _: int) -> Spec:
    return chart(mark("bar", csv), version=2)


def pie(csv: Path, _: int) -> Spec:
    return mark("pie", csv, version=2, width=WIDTH, height=HEIGHT)


def hovered_bars(csv: Path, *script: Spec) -> Spec:
    events = [{"target": "data", "eventHandlers": {"onMouseOver": {"mutation": {"style": {"fill": "tomato"}}}}}]
    return chart(mark("bar", csv, name="bars", events=events), version=2, script=script)


def hover_by_pixel(csv: Path, _: int) -> Spec:
    return hovered_bars(csv, {"hover": [WIDTH / 2, HEIGHT * 0.8]})


def hover_by_key(csv: Path, count: int) -> Spec:
    bar = {"childName": "bars", "eventKey": count // 2}
    return hovered_bars(csv, {"hover": bar}, {"expect": {**bar, "props": {"style": {"fill": "tomato"}}}})


def stacked_bars(csv: Path, _: int) -> Spec:
    return chart({"type": "stack", "children": [mark("bar", csv, series="layer")]}, version=2, legend=False)


def stacked_areas(csv: Path, _: int) -> Spec:
    return chart({"type": "stack", "children": [mark("area", csv, series="layer")]}, version=2, legend=False)


def short_sweep(csv: Path, count: int) -> Spec:
    return plain_scatter(csv, count) | sweep(10, voronoiDimension="x")


def long_sweep(csv: Path, count: int) -> Spec:
    return plain_scatter(csv, count) | sweep(100, voronoiDimension="x")


def released_film(name: str, folder: Path, laps: int) -> str:
    """A film of the first release, which runs through its years this many times."""
    shutil.copytree(RELEASED / "data", folder / "data", dirs_exist_ok=True)
    text = (RELEASED / f"{name}.yaml").read_text()
    return re.sub(r"(?<=of: \[)[\d, ]+", lambda years: ", ".join([years[0]] * laps), text)


def gapminder(csv: Path, laps: int) -> str:
    return released_film("gapminder", csv.parent, laps)


def bar_race(csv: Path, laps: int) -> str:
    return released_film("bar-race", csv.parent, laps)
