"""Times chartgen beside its peers, and beside itself on simpler and larger jobs. See docs/performance.md."""

import argparse
import json
import os
import shutil
import sys
from collections.abc import Callable, Collection
from dataclasses import asdict
from pathlib import Path

import race
import tables
from process import HOME, adopt_orphans
from rivals import PEERS
from workloads import WORKLOADS


def names_among(known: Collection[str]) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        names = [name for name in text.split(",") if name]
        if unknown := [name for name in names if name not in known]:
            raise argparse.ArgumentTypeError(f"unknown name: {', '.join(unknown)}")
        return names

    return parse


def program(name: str) -> Path:
    if found := shutil.which(name):
        return Path(found).absolute()
    raise argparse.ArgumentTypeError(f"cannot run {name}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chartgen", type=program, help="the chartgen binary")
    built = shutil.which(HOME / "earlier/chartgen")
    earlier = "an earlier chartgen, for the films (default: the one that bench/setup builds)"
    parser.add_argument("--earlier", metavar="BINARY", type=program, default=built, help=earlier)
    for flag, known in (("--only", list(WORKLOADS)), ("--peers", list(PEERS))):
        choices = f"some of {', '.join(known)} (default: all)"
        parser.add_argument(flag, metavar="NAME[,..]", type=names_among(known), default=known, help=choices)
    parser.add_argument("--runs", metavar="N", type=int, default=5, help="default: %(default)s")
    parser.add_argument("--one-size", action="store_true", help="leave out each workload's second size")
    parser.add_argument("--json", metavar="FILE", type=Path, help="also write the samples here")
    args = parser.parse_args()
    if args.runs < 1:
        parser.error("--runs must be at least 1")
    for tool in ("time", "ffmpeg"):
        if not shutil.which(tool):
            parser.error(f"cannot run {tool}")
    return args


def main() -> int:
    """Fails if chartgen does, or if it writes a bad picture. Speed never sets the status."""
    args = parse_arguments()
    peers = [peer for peer in args.peers if PEERS[peer].is_installed()]
    if missing := [peer for peer in args.peers if peer not in peers]:
        print(f"not installed, see bench/setup: {', '.join(missing)}")

    os.environ.update(MPLCONFIGDIR=str(HOME / "matplotlib"), CHROMIUM=shutil.which("chromium") or "")
    adopt_orphans()
    versions = [line for file in sorted(HOME.glob("*.versions")) for line in file.read_text().splitlines()]
    entrants = race.Entrants(args.chartgen, args.earlier, peers, resized=not args.one_size)
    races: dict[str, race.Results] = {}
    for name in args.only:
        races[name] = race.race(name, entrants, args.runs)
        race.show(name, races[name])
    tables.show(races, args.runs, versions)
    if args.json:
        args.json.write_text(json.dumps({"versions": versions, **races}, indent=2, default=asdict) + "\n")
    return int(any(results[who].error for results in races.values() for who in results if who not in PEERS))


if __name__ == "__main__":
    sys.exit(main())
