"""Draws the workloads with matplotlib."""

import sys

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

DPI = 72  # one point is one pixel


def record_sweep(figure: Figure, axes: Axes, x: np.ndarray, series: np.ndarray, out: str) -> None:
    from matplotlib.animation import PillowWriter

    tooltip = axes.text(0, 0, "", ha="center", va="bottom", bbox={"boxstyle": "round", "facecolor": "white"})
    writer = PillowWriter(fps=25)
    with writer.saving(figure, out, DPI):
        for pointer in np.linspace(x[0], x[-1], 100):
            i = np.abs(x - pointer).argmin()
            tooltip.set(position=(x[i], series[:, i].mean()), text="\n".join(f"{y:.1f}" for y in series[:, i]))
            writer.grab_frame()


kind, fmt, out_dir, names = sys.argv[1:]
for name in names.split():
    out = f"{out_dir}/{name}.{fmt}"
    table = np.loadtxt(f"{name}.csv", str if kind == "bars" else float, delimiter=",", skiprows=1, unpack=True)
    x, series = table[0], table[1:].astype(float)
    figure = Figure((900 / DPI, 600 / DPI), DPI)
    FigureCanvasAgg(figure)
    axes = figure.add_axes((0.07, 0.08, 0.88, 0.84))
    if kind == "bars":
        for i, y in enumerate(series):
            axes.bar(np.arange(len(x)) + (i - 1) * 0.27, y, 0.25)
        axes.set_xticks(range(len(x)), x)
    elif kind == "scatter":  # plot() stamps one cached marker, which beats scatter()
        axes.plot(x, series[0], "o", markersize=4, markeredgewidth=0, alpha=0.5)
    else:
        axes.plot(x, series.T, linewidth=2)
    if kind == "hover":
        record_sweep(figure, axes, x, series, out)
    else:
        figure.savefig(out)
