"""Times chartgen alone on a job and on ten times that job, to show that cost grows no faster."""

import json
import random
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import pictures
from process import DATA, OUT, Command, Sample, measure, median
from workloads import FPS, HEIGHT, WIDTH, Spec, chart, from_file, hover, line, normal, scatter, sweep, walk, write_csv

FACTORS = (1, 10)
STACKED_SERIES = 20


def noise(rng: random.Random, csv: Path, count: int) -> Spec:
    write_csv(csv, "x,y", range(count), normal(rng, count))
    return chart(from_file("line", csv))


def coloured(rng: random.Random, csv: Path, count: int) -> Spec:
    spec = scatter(rng, csv, count)
    spec["children"][0]["style"]["data"]["fill"] = "({datum}) => datum.y > datum.x ? 'tomato' : 'steelblue'"
    return spec


def hovered(rng: random.Random, csv: Path, count: int) -> Spec:
    return {**scatter(rng, csv, count), "containerComponent": {"type": "voronoi", "labels": "{y:.1f}"}, **sweep(4)}


def hovered_and_grown(rng: random.Random, csv: Path, count: int) -> Spec:
    spec = hovered(rng, csv, count)
    spec["children"][0]["size"] = "({active}) => active ? 6 : 2"
    return spec


def stack(rng: random.Random, csv: Path, count: int) -> Spec:
    names = [f"s{index}" for index in range(STACKED_SERIES)]
    write_csv(csv, ",".join(["x", *names]), range(count), *([abs(y) for y in walk(rng, count, 50)] for _ in names))
    return chart({"type": "stack", "children": [{**from_file("area", csv), "y": name} for name in names]})


def categories(rng: random.Random, csv: Path, count: int) -> Spec:
    write_csv(csv, "x,y", [f"item {index}" for index in range(count)], normal(rng, count))
    return chart(from_file("bar", csv))


def inline_yaml(rng: random.Random, _: Path, count: int) -> str:
    rows = "".join(f"      - {{x: {x}, y: {y}}}\n" for x, y in enumerate(walk(rng, count, 500)))
    return f"type: chart\nwidth: {WIDTH}\nheight: {HEIGHT}\nchildren:\n  - type: line\n    data:\n{rows}"


def film(rng: random.Random, csv: Path, frames: int) -> Spec:
    return hover(rng, csv, frames / FPS)


@dataclass(frozen=True)
class Job:
    """`make` writes the data for a size, and returns a spec or its YAML text."""

    make: Callable[[random.Random, Path, int], Spec | str]
    size: int
    format: str


JOBS = {
    "noise-line": Job(noise, 1_000_000, "png"),
    "coloured-points": Job(coloured, 100_000, "png"),
    "hovered-points": Job(hovered, 100_000, "gif"),
    "active-points": Job(hovered_and_grown, 100_000, "gif"),
    "stack": Job(stack, 5_000, "png"),
    "categories": Job(categories, 2_000, "png"),
    "inline-yaml": Job(inline_yaml, 160_000, "png"),
    "long-film": Job(film, 1_000, "gif"),
    "line-svg": Job(line, 1_000_000, "svg"),
}


def time_job(name: str, factor: int, chartgen: Path, runs: int) -> Sample:
    job, stem = JOBS[name], f"{name}-x{factor}"
    made = job.make(random.Random(name), DATA / f"{stem}.csv", job.size * factor)
    spec, text = (DATA / f"{stem}.yaml", made) if isinstance(made, str) else (DATA / f"{stem}.json", json.dumps(made))
    spec.write_text(text)
    out = OUT / name / f"x{factor}.{job.format}"
    out.parent.mkdir(parents=True, exist_ok=True)
    command: Command = [chartgen, "render", spec, "-o", out]
    samples = [measure(command, out.with_suffix(".log")) for _ in range(runs)]
    picture = out.read_bytes()
    pictures.check_size(picture, job.format)
    return replace(median(samples), bytes=len(picture))


def grow(name: str, chartgen: Path, runs: int) -> list[Sample]:
    return [time_job(name, factor, chartgen, runs) for factor in FACTORS]


def show(name: str, samples: list[Sample]) -> None:
    print(f"\n{name:20}{Sample.HEADINGS}")
    for factor, sample in zip(FACTORS, samples, strict=True):
        print(f"  {JOBS[name].size * factor:<18,}{sample}")
    small, large = samples
    print(f"  growth: wall {large.wall_s / small.wall_s:.3g}x, RSS {large.rss_mib / small.rss_mib:.3g}x")
