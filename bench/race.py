"""Times the contenders of one workload: chartgen, its other jobs, an earlier chartgen and the peers."""

import itertools
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import pictures
from job import Job
from process import OUT, Command, Failure, Sample, measure, median
from rivals import PEERS
from workloads import EARLIER, RESIZED, WORKLOADS

BUDGET_SECONDS = 8  # A contender that has used this much on a workload is not run again.
WARM_UP_SECONDS = 2  # A first run that is shorter does not count.


@dataclass(frozen=True)
class Entrants:
    """Who takes part in a run of the benchmark."""

    chartgen: Path
    earlier: Path | None
    peers: Sequence[str]
    resized: bool


@dataclass
class Result:
    samples: list[Sample] = field(default_factory=list)
    error: str = ""

    @property
    def median(self) -> Sample | None:
        return None if self.error else median(self.samples)


Results = Mapping[str, Result]


def render_command(chartgen: Path, job: Job, out: Path) -> Command:
    specs = [spec.name for spec in job.generate()]
    target: Command = ["--out-dir", out, "--format", job.format] if specs[1:] else ["-o", out / f"chart.{job.format}"]
    return [chartgen, "render", *specs, *target]


def contenders(name: str, entrants: Entrants) -> dict[str, tuple[Job, Command]]:
    """Each contender's job and command. This writes their input files."""
    workload, out = WORKLOADS[name], OUT / name
    jobs = {who: job for who, job in workload.jobs().items() if who != RESIZED or entrants.resized}
    found = {who: (job, render_command(entrants.chartgen, job, out / who)) for who, job in jobs.items()}
    job = workload.job
    if entrants.earlier and any(target.against == EARLIER for target in workload.targets):
        found[EARLIER] = job, render_command(entrants.earlier, job, out / EARLIER)
    for who in entrants.peers:
        if name in (peer := PEERS[who]).workloads:
            found[who] = job, peer.command(peer.program, name, job, out / who)
    return found


def race(name: str, entrants: Entrants, runs: int) -> Results:
    """The contenders take turns, so that a slow spell of the machine falls on all of them."""
    commands = contenders(name, entrants)
    results = {who: Result() for who in commands}
    checked: dict[str, list[bytes]] = {}
    for turn, (who, (job, command)) in itertools.product(range(runs + 1), commands.items()):
        result, out = results[who], OUT / name / who
        if result.error or len(result.samples) == runs or sum(s.wall_s for s in result.samples) > BUDGET_SECONDS:
            continue
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir(parents=True)
        log = out.with_suffix(".log")
        try:
            sample = measure(command, log)
            made = [file.read_bytes() for file in sorted(out.iterdir())]
            if who in PEERS and not PEERS[who].draws:
                wall, cpu = map(float, log.read_text().split()[-2:])
                sample = replace(sample, wall_s=wall, cpu_s=cpu)
            elif made != checked.get(who):
                pictures.check(made, out, job, is_peer=who in PEERS)
                checked[who] = made
        except Failure as error:
            result.error = str(error)
            continue
        if turn or sample.wall_s > WARM_UP_SECONDS:
            result.samples.append(replace(sample, bytes=sum(map(len, made))))
    return results


def show(name: str, results: Results) -> None:
    print(f"\n{name:20}{Sample.HEADINGS}{'runs':>6}")
    for who, result in results.items():
        print(f"  {who:18}{result.error or f'{result.median}{len(result.samples):6}'}", flush=True)
