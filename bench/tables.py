"""Prints the results of a run as the Markdown tables of docs/performance.md."""

import os
import platform
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from process import TIMED_OUT, Sample, median
from race import PEERS, Result
from scaling import JOBS

Races = Mapping[str, Mapping[str, Result]]


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:,.{1 if seconds < 0.01 else 0}f} ms"


def memory(sample: Sample) -> str:
    return f"{sample.rss_mib:.0f} MiB"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---", *["--:"] * len(headings[1:])], *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def machine(runs: int) -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    processor, linux = model[1] if model else platform.machine(), platform.release().split("-")[0]
    return f"Medians of up to {runs} runs, on {len(os.sched_getaffinity(0))} cores of {processor} with Linux {linux}."


def chartgen_row(name: str, results: Mapping[str, Result]) -> list[str]:
    ours = median(results["chartgen"].samples)
    row = [f"`{name}`", milliseconds(ours.wall_s), memory(ours), f"{ours.bytes / 1e3:,.0f} kB"]
    peers = {who: median(result.samples) for who, result in results.items() if who in PEERS and not result.error}
    if not peers:
        return [*row, "", "", ""]
    who, best = min(peers.items(), key=lambda item: item[1].wall_s)
    return [*row, who, f"{ours.wall_s / best.wall_s:.2f}", f"{ours.cpu_s / best.cpu_s:.2f}"]


def peer_cell(result: Result | None) -> str:
    if result is None:
        return ""
    if result.error:
        return TIMED_OUT if result.error == TIMED_OUT else "failed"
    return milliseconds(result.wall_s)


def job_row(name: str, samples: Sequence[Sample]) -> list[str]:
    times = (milliseconds(sample.wall_s) for sample in samples)
    return [f"`{name}`", f"{JOBS[name].size:,}", *times, *map(memory, samples)]


def show(races: Races, jobs: Mapping[str, Sequence[Sample]], runs: int, versions: Sequence[str]) -> None:
    blocks = [textwrap.fill(f"{machine(runs)} Installed peers: {', '.join(versions) or 'none'}.", 128)]
    if races:
        headings = ["Workload", "Time", "Memory", "Output", "Fastest peer", "Ratio of time", "Ratio of CPU time"]
        blocks.append(table(headings, (chartgen_row(*item) for item in races.items())))
    if peers := [who for who in PEERS if any(who in results for results in races.values())]:
        rows = ([who, *(peer_cell(results.get(who)) for results in races.values())] for who in peers)
        blocks.append(table(["Peer", *(f"`{name}`" for name in races)], rows))
    if jobs:
        headings = ["Job", "Size", "Time", "Time at 10 times", "Memory", "Memory at 10 times"]
        blocks.append(table(headings, (job_row(*item) for item in jobs.items())))
    print("", *blocks, sep="\n\n")
