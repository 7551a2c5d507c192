"""What is timed, what it is compared with, and the targets. docs/performance.md describes each workload."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import charts
import datasets
from job import Job

Figure = Literal["time", "CPU time", "memory"]

# Contenders that are not peers, and the name that stands for the fastest of those that are.
CHARTGEN, RESIZED, BASELINE, EARLIER, FASTEST = "chartgen", "resized", "baseline", "earlier", "fastest peer"
GROWTH_LIMIT = 12  # For time and for memory, at ten times the size.
RELEASED_PIXELS = (640, 400)


@dataclass(frozen=True)
class Target:
    """The most that chartgen may take: a multiple of another contender's figure, or else MiB of memory."""

    limit: float
    against: str | None = None
    figure: Figure = "time"


@dataclass(frozen=True)
class Workload:
    job: Job
    targets: Sequence[Target] = ()
    baseline: charts.Chart | None = None  # A simpler chart of the same data.
    resize: float = 10  # The second size. It is a tenth where ten times would take too long.

    def jobs(self) -> dict[str, Job]:
        """What the chartgen under test draws, by contender."""
        baseline = {BASELINE: replace(self.job, chart=self.baseline)} if self.baseline else {}
        return {CHARTGEN: self.job, **baseline, RESIZED: self.job.times(self.resize)}


def relative(job: Job, limit: float, baseline: charts.Chart = charts.plain_scatter, resize: float = 10) -> Workload:
    """A workload that may take `limit` times as long as a simpler chart of its data."""
    return Workload(job, [Target(limit, BASELINE)], baseline, resize)


def released(film: charts.Chart) -> Workload:
    return Workload(Job(None, film, 1, "gif", pixels=RELEASED_PIXELS), [Target(0.6, EARLIER)])


LITTLE_MEMORY = Target(60, figure="memory")
WORKLOADS = {
    "small-svg": Workload(Job(datasets.bars, charts.bars, 12, "svg"), [Target(0.7, "kuva")]),
    "small-png": Workload(Job(datasets.bars, charts.bars, 12), [Target(0.9, "charts-rs")]),
    "scatter-100k": Workload(Job(datasets.scatter, charts.scatter, 100_000), [Target(0.4, FASTEST)]),
    "line-1m": Workload(Job(datasets.line, charts.line, 1_000_000), [Target(0.3, FASTEST)]),
    "batch-200": Workload(
        Job(datasets.bars, charts.bars, 12, copies=200),
        [Target(0.45, "plotters"), Target(0.85, "plotters", "CPU time")],
    ),
    "hover-gif": Workload(Job(datasets.hover, charts.hover, 100, "gif"), [Target(0.06, FASTEST)]),
    "orders": Workload(
        Job(datasets.orders, charts.orders, 1_000_000), [Target(0.6, "duckdb"), LITTLE_MEMORY], resize=0.1
    ),
    "wide": Workload(Job(datasets.wide, charts.two_columns, 100_000), [LITTLE_MEMORY], resize=0.1),
    "bubbles": relative(Job(datasets.places, charts.bubbles, 100_000), 3),
    "colour-ramp": relative(Job(datasets.places, charts.colour_ramp, 100_000), 3),
    "colour-groups": relative(Job(datasets.places, charts.colour_groups, 100_000), 3),
    "heatmap": relative(Job(datasets.matrix, charts.heatmap, 1_000_000), 4, charts.scatter_of_values, 0.1),
    "panels": relative(Job(datasets.sites, charts.panels, 1_000_000), 4, resize=0.1),
    "pie": relative(Job(datasets.categories, charts.pie, 10_000), 2, charts.plain_bars),
    "hover-by-key": relative(Job(datasets.noise, charts.hover_by_key, 100_000), 1.5, charts.hover_by_pixel, 0.1),
    "tied-points": relative(Job(datasets.ratings, charts.long_sweep, 1_000_000, "gif"), 1.5, charts.short_sweep, 0.1),
    "uneven-bars": Workload(Job(datasets.layers, charts.stacked_bars, 2_000)),
    "uneven-areas": Workload(Job(datasets.layer_points, charts.stacked_areas, 100_000)),
    "gapminder": released(charts.gapminder),
    "bar-race": released(charts.bar_race),
    "noise-line": Workload(Job(datasets.noise, charts.line, 1_000_000)),
    "line-svg": Workload(Job(datasets.line, charts.line, 1_000_000, "svg")),
    "coloured-points": Workload(Job(datasets.scatter, charts.coloured, 100_000)),
    "hovered-points": Workload(Job(datasets.scatter, charts.hovered, 100_000, "gif")),
    "active-points": Workload(Job(datasets.scatter, charts.hovered_and_grown, 100_000, "gif")),
    "stack": Workload(Job(datasets.walks, charts.stack, 5_000)),
    "categories": Workload(Job(datasets.categories, charts.categories, 2_000)),
    "inline-yaml": Workload(Job(datasets.line, charts.inline_yaml, 160_000)),
    "long-film": Workload(Job(datasets.hover, charts.hover, 1_000, "gif")),
}
