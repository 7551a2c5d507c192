"""Times chartgen beside its peers, and alone as its job grows. See docs/performance.md."""

import argparse
import json
import os
import shutil
import sys
from collections.abc import Callable, Collection
from dataclasses import asdict
from pathlib import Path

import race
import scaling
import tables
from process import DATA, HOME, Failure, Sample, adopt_orphans
from workloads import WORKLOADS


def names_among(known: Collection[str]) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        names = [name for name in text.split(",") if name]
        if unknown := [name for name in names if name not in known]:
            raise argparse.ArgumentTypeError(f"unknown name: {', '.join(unknown)}")
        return names

    return parse


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chartgen", help="the chartgen binary")
    for flag, known in (("--only", [*WORKLOADS, *scaling.JOBS]), ("--peers", list(race.PEERS))):
        choices = f"some of {', '.join(known)} (default: all)"
        parser.add_argument(flag, metavar="NAME[,..]", type=names_among(known), default=known, help=choices)
    parser.add_argument("--runs", metavar="N", type=int, default=5, help="default: %(default)s")
    parser.add_argument("--json", metavar="FILE", type=Path, help="also write the samples here")
    args = parser.parse_args()
    if args.runs < 1:
        parser.error("--runs must be at least 1")
    for program in ("time", "ffmpeg", args.chartgen):
        if not shutil.which(program):
            parser.error(f"cannot run {program}")
    return args


def main() -> int:
    """Fails if chartgen does, or if it writes a bad picture. Speed never sets the status."""
    args = parse_arguments()
    chartgen = Path(shutil.which(args.chartgen) or args.chartgen).absolute()
    peers = [peer for peer in args.peers if race.PEERS[peer].is_installed()]
    if missing := [peer for peer in args.peers if peer not in peers]:
        print(f"not installed, see bench/setup: {', '.join(missing)}")

    DATA.mkdir(parents=True, exist_ok=True)
    os.environ.update(MPLCONFIGDIR=str(HOME / "matplotlib"), CHROMIUM=shutil.which("chromium") or "")
    adopt_orphans()
    versions = [line for file in sorted(HOME.glob("*.versions")) for line in file.read_text().splitlines()]
    races: dict[str, dict[str, race.Result]] = {}
    jobs: dict[str, list[Sample]] = {}
    failed = False
    for name in args.only:
        if name in WORKLOADS:
            races[name] = results = race.race(name, peers, chartgen, args.runs)
            race.show(name, results)
            failed |= bool(results["chartgen"].error)
        else:
            try:
                jobs[name] = samples = scaling.grow(name, chartgen, args.runs)
                scaling.show(name, samples)
            except Failure as error:
                print(f"\n{name}: {error}")
                failed = True
        sys.stdout.flush()
    if not failed:
        tables.show(races, jobs, args.runs, versions)
    if args.json:
        report = {"versions": versions, **races, **jobs}
        args.json.write_text(json.dumps(report, indent=2, default=asdict) + "\n")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
