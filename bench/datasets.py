"""The seeded data of the workloads. Each function takes a size, and returns the columns of a CSV file."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping
from datetime import date, timedelta
from random import Random

Columns = Mapping[str, Iterable[object]]
Dataset = Callable[[Random, int], Columns]

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
REGIONS = ["North", "South", "East", "West", "Central"]
STACKED_SERIES = [f"s{index}" for index in range(20)]
WIDE_COLUMNS = 200
PANELS = 50
LAYER_ROWS = 100


def walk(rng: Random, steps: int, start: float) -> list[float]:
    return [round(y, 3) for y in itertools.accumulate((rng.gauss(0, 1) for _ in range(steps - 1)), initial=start)]


def normal(rng: Random, count: int) -> list[float]:
    return [round(rng.gauss(50, 10), 3) for _ in range(count)]


def bars(rng: Random, count: int) -> Columns:
    months = [f"{MONTHS[index % 12]}{index // 12 or ''}" for index in range(count)]
    return {"x": months, **{name: [rng.randint(5, 100) for _ in months] for name in "abc"}}


def scatter(rng: Random, count: int) -> Columns:
    return {"x": normal(rng, count), "y": normal(rng, count)}


def line(rng: Random, count: int) -> Columns:
    ys = walk(rng, count, 0)
    lowest = min(ys)  # Lifted, so that no axis crosses the line.
    return {"x": range(count), "y": (round(y - lowest, 3) for y in ys)}


def hover(rng: Random, _: int) -> Columns:
    return {"x": range(200), "a": walk(rng, 200, 30), "b": walk(rng, 200, 50), "c": walk(rng, 200, 70)}


def noise(rng: Random, count: int) -> Columns:
    return {"x": range(count), "y": normal(rng, count)}


def categories(rng: Random, count: int) -> Columns:
    return {"x": (f"item {index}" for index in range(count)), "y": map(abs, normal(rng, count))}


def walks(rng: Random, count: int) -> Columns:
    return {"x": range(count), **{name: map(abs, walk(rng, count, 50)) for name in STACKED_SERIES}}


def orders(rng: Random, count: int) -> Columns:
    surnames = ["Smith", "Garcia", "Chen", "Okafor", "Novak", "Rossi", "Kim", "Dubois", "Patel", "Berg"]
    customers = [f'"{surname}, {initial}."' for surname in surnames for initial in "ABCDEFGHJKLMNPRSTW"]
    return {
        "order": range(1_000_001, 1_000_001 + count),
        "date": rng.choices([str(date(2024, 1, 1) + timedelta(days)) for days in range(731)], k=count),
        "region": rng.choices(REGIONS, weights=[6, 5, 4, 3, 2], k=count),
        "customer": rng.choices(customers, k=count),
        "product": rng.choices(["Chair", "Desk", "Lamp", "Monitor", "Keyboard", "Cabinet", "Printer"], k=count),
        "quantity": rng.choices(range(1, 10), k=count),
        "amount": (f"{rng.lognormvariate(4.5, 0.8):.2f}" for _ in range(count)),
    }


def wide(rng: Random, count: int) -> Columns:
    cells = [f"{value:.2f}" for value in normal(rng, 10_000)]
    return {f"c{index}": rng.choices(cells, k=count) for index in range(WIDE_COLUMNS)}


def places(rng: Random, count: int) -> Columns:
    return {
        **scatter(rng, count),
        "population": [rng.randint(1_000, 1_000_000) for _ in range(count)],
        "income": normal(rng, count),
        "region": rng.choices(REGIONS, k=count),
    }


def matrix(rng: Random, cells: int) -> Columns:
    side = math.ceil(math.sqrt(cells))
    xs, ys = [index % side for index in range(side**2)], [index // side for index in range(side**2)]
    waves = (math.sin(9 * x / side) * math.cos(7 * y / side) for x, y in zip(xs, ys, strict=True))
    return {"x": xs, "y": ys, "value": (round(50 + 30 * wave + rng.gauss(0, 4), 2) for wave in waves)}


def sites(rng: Random, count: int) -> Columns:
    return {**scatter(rng, count), "site": (f"Site {index % PANELS + 1}" for index in range(count))}


def layers(rng: Random, rows: int) -> Columns:
    """Layers of LAYER_ROWS rows each. They span the same range, and no two rows share an x."""
    count = rows // LAYER_ROWS
    return {
        "layer": (f"layer {row // LAYER_ROWS + 1}" for row in range(rows)),
        "x": (row % LAYER_ROWS * count + row // LAYER_ROWS for row in range(rows)),
        "y": map(abs, normal(rng, rows)),
    }


def layer_points(rng: Random, points: int) -> Columns:
    """As many `layers` as draw this many points, when each of them has a point at every x."""
    return layers(rng, round(math.sqrt(points / LAYER_ROWS)) * LAYER_ROWS)


def ratings(rng: Random, count: int) -> Columns:
    return {"x": rng.choices(range(1, 6), k=count), "y": normal(rng, count)}
