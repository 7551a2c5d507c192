"""Prints the results of a run as the Markdown tables of docs/performance.md."""

import os
import platform
import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from process import TIMED_OUT, Sample
from race import Results
from rivals import PEERS
from workloads import BASELINE, CHARTGEN, EARLIER, FASTEST, GROWTH_LIMIT, RESIZED, WORKLOADS, Figure, Target

Races = Mapping[str, Results]
Row = Sequence[str]


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:,.{1 if seconds < 0.01 else 0}f} ms"


def mebibytes(amount: float) -> str:
    return f"{amount:,.0f} MiB"


def figure_of(sample: Sample, figure: Figure) -> float:
    return {"time": sample.wall_s, "CPU time": sample.cpu_s, "memory": sample.rss_mib}[figure]


def judged(text: str, value: float, limit: float) -> str:
    return text if value <= limit else f"**{text}**"


def table(headings: Row, rows: Iterable[Row], text_columns: int = 1) -> str:
    lines = [headings, ["---"] * text_columns + ["--:"] * (len(headings) - text_columns), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines) if lines[2:] else ""


def machine(runs: int) -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    processor, linux = model[1] if model else platform.machine(), platform.release().split("-")[0]
    return f"Medians of up to {runs} runs, on {len(os.sched_getaffinity(0))} cores of {processor} with Linux {linux}."


def label(name: str, who: str) -> str:
    if who == BASELINE and (baseline := WORKLOADS[name].baseline):
        return baseline.__name__.replace("_", " ")
    return "earlier chartgen" if who == EARLIER else who


def finished(results: Results) -> dict[str, Sample]:
    return {who: sample for who, result in results.items() if (sample := result.median)}


def target_row(name: str, target: Target, samples: Mapping[str, Sample]) -> Row:
    who, ours = target.against, samples.get(CHARTGEN)
    if who is None:
        result = judged(mebibytes(ours.rss_mib), ours.rss_mib, target.limit) if ours else "**failed**"
        return [f"`{name}`", target.figure, "", result, mebibytes(target.limit)]
    against = label(name, who)
    if who == FASTEST and (peers := [peer for peer in samples if peer in PEERS and PEERS[peer].draws]):
        who = min(peers, key=lambda peer: samples[peer].wall_s)
        against = f"{who}, the {FASTEST}"
    if ours and who in samples:
        ratio = figure_of(ours, target.figure) / figure_of(samples[who], target.figure)
        result = judged(f"{ratio:.{3 if ratio < 0.1 else 2}f}", ratio, target.limit)
    else:
        result = "not measured" if ours else "**failed**"
    return [f"`{name}`", target.figure, against, result, f"{target.limit:g}"]


def growth_cells(name: str, ours: Sample, resized: Sample) -> Iterator[str]:
    workload = WORKLOADS[name]
    small, large = (ours, resized) if workload.resize > 1 else (resized, ours)
    yield " to ".join(f"{size:,}" for size in sorted(job.extent for job in (workload.job, workload.jobs()[RESIZED])))
    for ratio in (large.wall_s / small.wall_s, large.rss_mib / small.rss_mib):
        yield judged(f"{ratio:.1f}", ratio, GROWTH_LIMIT)


def chartgen_row(name: str, results: Results) -> Row:
    samples = finished(results)
    if not (ours := samples.get(CHARTGEN)):
        return [f"`{name}`", "**failed**", *[""] * 6]
    costs = [*map(milliseconds, (ours.wall_s, ours.cpu_s)), mebibytes(ours.rss_mib), f"{ours.bytes / 1e3:,.0f} kB"]
    if RESIZED in samples:
        return [f"`{name}`", *costs, *growth_cells(name, ours, samples[RESIZED])]
    return [f"`{name}`", *costs, "**failed**" if RESIZED in results else "", "", ""]


def rival_times(name: str, results: Results) -> str:
    """Everything that chartgen is compared with, fastest first."""
    samples = sorted(finished(results).items(), key=lambda item: item[1].wall_s)
    times = {who: milliseconds(sample.wall_s) for who, sample in samples}
    times |= {who: TIMED_OUT if r.error == TIMED_OUT else "failed" for who, r in results.items() if r.error}
    return ", ".join(f"{label(name, who)} {time}" for who, time in times.items() if who not in (CHARTGEN, RESIZED))


def show(races: Races, runs: int, versions: Sequence[str]) -> None:
    targets = (
        target_row(name, target, finished(results))
        for name, results in races.items()
        for target in WORKLOADS[name].targets
    )
    costs = ["Workload", "Time", "CPU time", "Memory", "Output", "Sizes", "Growth of time", "Growth of memory"]
    rivals = ([f"`{name}`", times] for name, results in races.items() if (times := rival_times(name, results)))
    blocks = [
        textwrap.fill(f"{machine(runs)} Installed peers: {', '.join(versions) or 'none'}.", 128),
        table(["Workload", "Figure", "Divided by that of", "Result", "Target"], targets, text_columns=3),
        table(costs, (chartgen_row(*item) for item in races.items())),
        table(["Workload", "Times of the others"], rivals, text_columns=2),
    ]
    print("", *filter(None, blocks), sep="\n\n")
