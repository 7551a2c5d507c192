"""Records what pandas, numpy and statsmodels make of the files in specs/data, for tests/cli/shaping/recorded.rs.

pip install pandas statsmodels && python3 tests/pandas/record.py
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from statsmodels.nonparametric.smoothers_lowess import lowess

HERE = Path(__file__).parent
DATA = HERE.parents[1] / "specs" / "data"
WEATHER, PENGUINS, COUNTRIES = "seattle-weather.csv", "penguins.json", "gapminder.json"
FLIPPER, MASS = "Flipper Length (mm)", "Body Mass (g)"
# A long result is recorded at about this many evenly spaced points.
SAMPLES = 24
# The most points that chartgen gives a trend.
TREND_POINTS = 256

# A data file, a mark's props, and the y that it should plot at each x.
Case = tuple[str, str, pd.Series]


def summaries(penguins: pd.DataFrame) -> Iterator[Case]:
    masses = penguins.groupby("Island", sort=False)[MASS]
    renamed = {"stdev": "std", "distinct": "nunique"}
    for name in ["sum", "mean", "median", "min", "max", "first", "last", "count", "stdev", "distinct"]:
        yield PENGUINS, f"type: bar, x: Island, y: {{{name}: {MASS}}}", masses.agg(renamed.get(name, name))
    for name, share in {"q1": 0.25, "q3": 0.75, "p1": 0.01, "p90": 0.9}.items():
        yield PENGUINS, f"type: bar, x: Island, y: {{{name}: {MASS}}}", masses.quantile(share)
    yield PENGUINS, "type: bar, x: Island", masses.size()


def periods(days: pd.DataFrame) -> Iterator[Case]:
    for name, rule in {"year": "YS", "quarter": "QS", "month": "MS", "week": "W-MON", "day": "D"}.items():
        totals = days["precipitation"].resample(rule, label="left", closed="left").sum()
        yield WEATHER, f"type: bar, x: {{{name}: date}}, y: {{sum: precipitation}}", totals
    cycles = {
        "monthOfYear": (days.index.month, "%b"),
        "dayOfMonth": (days.index.day, "%-d"),
        "dayOfWeek": (days.index.day_of_week, "%a"),
    }
    for name, (position, pattern) in cycles.items():
        means = days["temp_max"].groupby([position, days.index.strftime(pattern)]).mean().droplevel(0)
        yield WEATHER, f"type: bar, x: {{{name}: date}}, y: {{mean: temp_max}}", means
    counts, edges = np.histogram(days["temp_max"], np.arange(-5, 41, 5))
    yield WEATHER, "type: bar, x: {bin: temp_max, step: 5}", pd.Series(counts, edges[:-1] + 2.5)


def rankings(days: pd.DataFrame, countries: pd.DataFrame) -> Iterator[Case]:
    yield WEATHER, "type: bar, x: weather, sort: descending", days["weather"].value_counts()
    totals = countries.groupby("country")["pop"].sum().sort_values(ascending=False)
    top = pd.concat([totals.iloc[:5], pd.Series({"Other": totals.iloc[5:].sum()})])
    yield COUNTRIES, "type: bar, x: country, y: pop, top: {n: 5, other: Other}", top
    means = days.groupby("weather")["wind"].mean().nlargest(2)
    means["Other"] = days["wind"][~days["weather"].isin(means.index)].mean()
    yield WEATHER, "type: bar, x: weather, y: {mean: wind}, top: {n: 2, other: Other}", means


def windows(days: pd.DataFrame) -> Iterator[Case]:
    line, highs = "type: line, x: date, y: temp_max", days["temp_max"]
    yield WEATHER, f"{line}, cumulative: true", highs.cumsum()
    yield WEATHER, f"{line}, rolling: 7", highs.rolling(7, min_periods=1).mean()
    yield WEATHER, f"{line}, rolling: 30d", highs.rolling("30D").mean()
    yield WEATHER, f"{line}, rolling: {{over: 2w, of: stdev}}", highs.rolling("14D").std()
    for size in [7, 10]:
        medians = highs.rolling(size, min_periods=1, center=True).median()
        yield WEATHER, f"{line}, rolling: {{over: {size}, of: median, center: true}}", medians
    yield WEATHER, f"{line}, rolling: {{over: 10d, of: max, center: true}}", highs.rolling("10D", center=True).max()


def trends(days: pd.DataFrame, penguins: pd.DataFrame) -> Iterator[Case]:
    measured = penguins.dropna(subset=[FLIPPER, MASS])
    line, x, y = f"type: line, x: {FLIPPER}, y: {MASS}", measured[FLIPPER], measured[MASS]
    at = np.unique(x)
    yield PENGUINS, f"{line}, trend: linear", pd.Series(np.polyval(np.polyfit(x, y, 1), at), at)
    for prop, span in {"loess": 0.3, "{method: loess, span: 0.75}": 0.75}.items():
        yield PENGUINS, f"{line}, trend: {prop}", pd.Series(lowess(y, x, frac=span, it=0, xvals=at), at)

    fitted = lowess(days["temp_max"], np.arange(len(days)), frac=0.05, it=0, return_sorted=False)
    drawn = np.arange(TREND_POINTS) * (len(days) - 1) // (TREND_POINTS - 1)
    props = "type: line, x: date, y: temp_max, trend: {method: loess, span: 0.05}"
    yield WEATHER, props, pd.Series(fitted, days.index).iloc[drawn]


def record(file: str, props: str, values: pd.Series) -> dict[str, Any]:
    xs = (values.index.strftime("%Y-%m-%d") if isinstance(values.index, pd.DatetimeIndex) else values.index).tolist()
    ys = [None if pd.isna(y) else float(f"{y:.12g}") for y in values]
    indices = np.unique(np.linspace(0, len(values) - 1, SAMPLES).round()).astype(int).tolist()
    return {"file": file, "props": props, "count": len(values), "points": [[i, xs[i], ys[i]] for i in indices]}


def main() -> None:
    days = pd.read_csv(DATA / WEATHER, parse_dates=["date"], index_col="date")
    penguins, countries = pd.read_json(DATA / PENGUINS), pd.read_json(DATA / COUNTRIES)
    cases = [*summaries(penguins), *periods(days), *rankings(days, countries), *windows(days), *trends(days, penguins)]
    lines = ",\n".join(json.dumps(record(*case)) for case in cases)
    (HERE / "recorded.json").write_text(f"[\n{lines}\n]\n")


if __name__ == "__main__":
    main()
