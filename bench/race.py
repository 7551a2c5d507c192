"""Times chartgen beside its peers on one workload."""

import itertools
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import pictures
from process import CAP_SECONDS, DATA, HOME, OUT, TIMED_OUT, Command, Failure, Sample, measure, median
from workloads import WORKLOADS

SCRIPTS = Path(__file__).resolve().parent / "peers"
BUDGET_SECONDS = 20  # A peer that has used this much on a workload is not run again.
WARM_UP_SECONDS = 3  # A first run that is shorter does not count.


@dataclass(frozen=True)
class Peer:
    formats: str
    command: Command
    programs: Sequence[str] = ()
    jagged_in: str = ""  # The workload whose lines it does not anti-alias, which is less work.

    def is_installed(self) -> bool:
        files = (part for part in self.command if isinstance(part, Path))
        return all(map(shutil.which, [str(self.command[0]), *self.programs])) and all(map(Path.exists, files))


NODE = ["node", "--max-old-space-size=8192"]
PYTHON = HOME / "python/bin/python"
PEERS = {
    "victory-ssr": Peer("svg png", [*NODE, HOME / "node/dist/victory-ssr.js"]),
    "victory-chromium": Peer("png gif", [*NODE, HOME / "node/dist/victory-chromium.js"], programs=["chromium"]),
    "vl-convert": Peer("svg png", [PYTHON, SCRIPTS / "with_vl_convert.py"]),
    "gnuplot": Peer("svg png gif", ["gnuplot", "-d", "-c", SCRIPTS / "with_gnuplot.gp"], jagged_in="hover-gif"),
    "matplotlib": Peer("svg png gif", [PYTHON, SCRIPTS / "with_matplotlib.py"]),
    "echarts": Peer("svg png", [*NODE, HOME / "node/dist/echarts-ssr.js"]),
    "charts-rs": Peer("svg png", [HOME / "rust/target/release/charts-rs"]),
    "plotters": Peer("svg png gif", [HOME / "rust/target/release/plotters"], jagged_in="line-1m"),
}


@dataclass
class Result:
    samples: list[Sample] = field(default_factory=list)
    error: str = ""

    @property
    def wall_s(self) -> float:
        return CAP_SECONDS if self.error else median(self.samples).wall_s


def commands(name: str, peers: Sequence[str], chartgen: Path) -> dict[str, Command]:
    workload = WORKLOADS[name]
    fmt, names, out = workload.format, workload.names, OUT / name / "chartgen"
    target: Command = ["--out-dir", out, "--format", fmt] if names[1:] else ["-o", out / f"{names[0]}.{fmt}"]
    theirs: dict[str, Command] = {
        peer: [*PEERS[peer].command, workload.make.__name__, fmt, f"../out/{name}/{peer}", " ".join(names)]
        for peer in peers
        if fmt in PEERS[peer].formats
    }
    return {**theirs, "chartgen": [chartgen, "render", *(f"{spec}.json" for spec in names), *target]}


def race(name: str, peers: Sequence[str], chartgen: Path, runs: int) -> dict[str, Result]:
    """The contenders take turns, so that a slow spell of the machine falls on all of them."""
    workload = WORKLOADS[name]
    workload.generate(DATA)
    contenders = commands(name, peers, chartgen)
    results = {who: Result() for who in contenders}
    checked: dict[str, list[bytes]] = {}
    for turn, (who, command) in itertools.product(range(runs + 1), contenders.items()):
        result, out = results[who], OUT / name / who
        is_spent = who != "chartgen" and sum(sample.wall_s for sample in result.samples) > BUDGET_SECONDS
        if result.error or len(result.samples) == runs or is_spent:
            continue
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir(parents=True)
        try:
            sample = measure(command, out.with_suffix(".log"))
            made = [(out / f"{spec}.{workload.format}").read_bytes() for spec in workload.names]
            if made != checked.get(who):
                pictures.check(made, out, workload.format)
                checked[who] = made
        except (Failure, FileNotFoundError) as error:
            result.error = str(error)
            continue
        if turn or sample.wall_s > WARM_UP_SECONDS:
            result.samples.append(replace(sample, bytes=sum(map(len, made))))
    return results


def ratio(ours: Result, rivals: Mapping[str, Result]) -> str:
    """chartgen's medians over those of the fastest rival."""
    finished = {who: median(result.samples) for who, result in rivals.items() if not result.error}
    if not finished:
        timed_out = any(result.error == TIMED_OUT for result in rivals.values())
        return f"({TIMED_OUT}): wall below {ours.wall_s / CAP_SECONDS:.3g}x" if timed_out else ""
    who, best = min(finished.items(), key=lambda item: item[1].wall_s)
    return f"({who}): wall {ours.wall_s / best.wall_s:.3g}x, CPU {median(ours.samples).cpu_s / best.cpu_s:.3g}x"


def show(name: str, results: Mapping[str, Result]) -> None:
    jagged = [who for who, peer in PEERS.items() if peer.jagged_in == name]
    print(f"\n{name:20}{Sample.HEADINGS}{'runs':>6}")
    for who, result in sorted(results.items(), key=lambda item: item[1].wall_s):
        row = result.error or f"{median(result.samples)}{len(result.samples):6}"
        print(f"  {who:18}{row}{'  (not anti-aliased)' if who in jagged else ''}")
    groups = {"fastest": list(PEERS), "Victory": ["victory-ssr", "victory-chromium"]}
    if jagged:
        groups["fastest anti-aliased"] = [who for who in PEERS if who not in jagged]
    ours = results["chartgen"]
    for label, group in groups.items():
        if not ours.error and (found := ratio(ours, {who: results[who] for who in group if who in results})):
            print(f"  chartgen / {label} {found}")
