"""Runs a contender once, as a whole process, and measures it. Linux only."""

import ctypes
import os
import resource
import select
import signal
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import ClassVar

Command = Sequence[str | Path]

CAP_SECONDS = 60
TIMED_OUT = f"over {CAP_SECONDS} s"
PR_SET_CHILD_SUBREAPER = 36

HOME = Path(os.environ.get("BENCH_DIR") or Path.home() / ".cache/chartgen-bench").resolve()
DATA, OUT = HOME / "data", HOME / "out"


class Failure(Exception):
    """A run that ended badly, or whose picture is wrong."""


@dataclass(frozen=True)
class Sample:
    wall_s: float
    cpu_s: float
    rss_mib: float
    bytes: float = 0

    HEADINGS: ClassVar[str] = f"{'wall ms':>10}{'CPU ms':>10}{'RSS MiB':>9}{'bytes':>11}"

    def __str__(self) -> str:
        return f"{self.wall_s * 1e3:10.1f}{self.cpu_s * 1e3:10.1f}{self.rss_mib:9.1f}{self.bytes:11.0f}"


def median(samples: Sequence[Sample]) -> Sample:
    return Sample(*(statistics.median(figures) for figures in zip(*map(astuple, samples), strict=True)))


def adopt_orphans() -> None:
    """Makes the processes that a contender leaves behind our children, so that they can be counted."""
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def reap() -> int:
    """Ends and collects the orphans of a run, so that their CPU time counts. Returns their peak RSS in KiB."""
    peak = 0
    while pids := Path(f"/proc/self/task/{os.getpid()}/children").read_text().split():
        for pid in map(int, pids):
            os.kill(pid, signal.SIGKILL)
            peak = max(peak, os.wait4(pid, 0)[2].ru_maxrss)
    return peak


def measure(command: Command, log: Path) -> Sample:
    """GNU time takes the RSS, since a direct child would inherit this process's peak."""
    rss = log.with_suffix(".rss")
    timed: Command = ["time", "-qf", "%M", "-o", rss, *command]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with log.open("w") as stream:
        start = time.perf_counter()
        child = subprocess.Popen(timed, cwd=DATA, stdin=subprocess.DEVNULL, stdout=stream, stderr=stream)
    handle = os.pidfd_open(child.pid)
    try:
        finished = select.select([handle], [], [], CAP_SECONDS)[0]
        wall = time.perf_counter() - start
    finally:
        os.close(handle)
        child.kill()
        child.wait()
        orphan_rss = reap()
    if not finished:
        raise Failure(TIMED_OUT)
    if child.returncode:
        raise Failure(f"failed with status {child.returncode}, see {log}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Sample(wall, cpu, max(int(rss.read_text()), orphan_rss) / 1024)
