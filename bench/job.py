"""One thing for chartgen to draw, and its input files."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

import charts
import datasets
from process import DATA


@dataclass(frozen=True)
class Job:
    data: datasets.Dataset | None
    chart: charts.Chart
    size: int
    format: str = "png"
    copies: int = 1  # How many charts one process draws, each from other data.
    pixels: tuple[int, int] = (charts.WIDTH, charts.HEIGHT)

    @property
    def kind(self) -> str:
        """The name by which peers know the chart."""
        return self.chart.__name__

    @property
    def extent(self) -> int:
        """The number that `times` multiplies."""
        return self.copies if self.copies > 1 else self.size

    def times(self, factor: float) -> "Job":
        extent = round(self.extent * factor)
        return replace(self, copies=extent) if self.copies > 1 else replace(self, size=extent)

    def csv_files(self) -> list[Path]:
        name = self.data.__name__ if self.data else "released"
        return [DATA / f"{name}-{self.size}{f'-{copy}' if copy else ''}.csv" for copy in range(self.copies)]

    def generate(self) -> list[Path]:
        """Writes the specs and returns their paths. Data is written only if it is missing or out of date."""
        specs, changed = [], datasets_changed()
        for copy, csv in enumerate(self.csv_files()):
            if self.data and not (csv.exists() and csv.stat().st_mtime >= changed):
                write_csv(csv, self.data(Random(f"{self.data.__name__}{copy or ''}"), self.size))
            spec = self.chart(csv, self.size)
            text, suffix = (spec, "yaml") if isinstance(spec, str) else (json.dumps(spec), "json")
            specs.append(DATA / f"{csv.stem}-{self.kind}.{suffix}")
            specs[-1].write_text(text)
        return specs


def datasets_changed() -> float:
    """When the code that makes the data last changed. A copy of it is kept, since a checkout renews a file's time."""
    code, copy = Path(datasets.__file__).read_text(), DATA / "datasets.py"
    if not copy.exists() or copy.read_text() != code:
        DATA.mkdir(parents=True, exist_ok=True)
        copy.write_text(code)
    return copy.stat().st_mtime


def write_csv(csv: Path, columns: datasets.Columns) -> None:
    """Writes the file whole or not at all, so that an interrupted run leaves no short file in the cache."""
    partial = csv.with_suffix(".partial")
    with partial.open("w") as file:
        file.write(",".join(columns) + "\n")
        file.writelines(",".join(map(str, row)) + "\n" for row in zip(*columns.values(), strict=True))
    partial.replace(csv)
