"""The charts that are timed, and their seeded data."""

import itertools
import json
import random
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Spec = dict[str, Any]
Column = Sequence[float] | Sequence[str]

WIDTH, HEIGHT = 900, 600
FPS = 25
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def chart(*children: Spec) -> Spec:
    return {"type": "chart", "width": WIDTH, "height": HEIGHT, "children": list(children)}


def inline(mark: str, xs: Column, series: Iterable[Column]) -> list[Spec]:
    return [{"type": mark, "data": [{"x": x, "y": y} for x, y in zip(xs, ys, strict=True)]} for ys in series]


def from_file(mark: str, csv: Path) -> Spec:
    return {"type": mark, "data": {"file": csv.name}, "x": "x", "y": "y"}


def sweep(seconds: float) -> Spec:
    """The root's props for a film in which the pointer crosses the plot."""
    script = [{"move": [60, 300], "duration": 0}, {"move": [840, 300], "duration": seconds * 1000, "easing": "linear"}]
    return {"output": {"fps": FPS}, "pace": {"hold": 0}, "script": script}


def walk(rng: random.Random, steps: int, start: float) -> list[float]:
    return [round(y, 3) for y in itertools.accumulate((rng.gauss(0, 1) for _ in range(steps - 1)), initial=start)]


def normal(rng: random.Random, count: int) -> list[float]:
    return [round(rng.gauss(50, 10), 3) for _ in range(count)]


def write_csv(csv: Path, header: str, *columns: Column) -> None:
    with csv.open("w") as file:
        file.write(header + "\n")
        file.writelines(",".join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


def bars(rng: random.Random, csv: Path) -> Spec:
    series = [[rng.randint(5, 100) for _ in MONTHS] for _ in range(3)]
    write_csv(csv, "x,a,b,c", MONTHS, *series)
    return chart({"type": "group", "offset": 18, "children": inline("bar", MONTHS, series)})


def scatter(rng: random.Random, csv: Path, count: int = 100_000) -> Spec:
    write_csv(csv, "x,y", normal(rng, count), normal(rng, count))
    return chart({**from_file("scatter", csv), "size": 2, "style": {"data": {"opacity": 0.5}}})


def line(rng: random.Random, csv: Path, count: int = 1_000_000) -> Spec:
    ys = walk(rng, count, 0)
    lowest = min(ys)  # Lifted, so that no axis crosses the line.
    write_csv(csv, "x,y", range(count), [round(y - lowest, 3) for y in ys])
    return chart(from_file("line", csv))


def hover(rng: random.Random, csv: Path, seconds: float = 4) -> Spec:
    xs, series = range(200), [walk(rng, 200, start) for start in (30, 50, 70)]
    write_csv(csv, "x,a,b,c", xs, *series)
    container = {"type": "voronoi", "voronoiDimension": "x", "labels": "{y:.1f}"}
    return {**chart(*inline("line", xs, series)), "containerComponent": container, **sweep(seconds)}


@dataclass(frozen=True)
class Workload:
    """`make` writes the CSV file that the peers read and returns chartgen's spec; they know the chart by its name."""

    make: Callable[[random.Random, Path], Spec]
    format: str
    names: Sequence[str]

    def generate(self, folder: Path) -> None:
        """Writes NAME.csv and NAME.json for each name, which is also the seed."""
        for name in self.names:
            spec = self.make(random.Random(name), folder / f"{name}.csv")
            (folder / f"{name}.json").write_text(json.dumps(spec))


WORKLOADS = {
    "small-svg": Workload(bars, "svg", ["bars000"]),
    "small-png": Workload(bars, "png", ["bars000"]),
    "scatter-100k": Workload(scatter, "png", ["scatter"]),
    "line-1m": Workload(line, "png", ["line"]),
    "batch-200": Workload(bars, "png", [f"bars{index:03}" for index in range(200)]),
    "hover-gif": Workload(hover, "gif", ["hover"]),
}
