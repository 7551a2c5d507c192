"""Writes the linker script that gathers the functions which a small chart calls. See build.rs."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from workloads import WORKLOADS

HEAD = """/* The functions that a small chart calls, side by side, so that it maps few pages of code.
   Written by `make link-order`. An entry that has gone stale does no harm. */
SECTIONS {
  .text.common : {
"""
TAIL = "    *(.text.unlikely.*)\n  }\n} INSERT BEFORE .text;\n"
# What differs from one build to the next: a Rust symbol's hash, and LLVM's and callgrind's suffixes.
UNSTABLE = re.compile(r"(17h[0-9a-f]{16}E|\.llvm\.|'\d+$).*")


def called(chartgen: Path, workload: str, folder: Path) -> list[str]:
    """The stable starts of the names of the Rust functions that a workload calls."""
    job, profile = WORKLOADS[workload], folder / "profile"
    job.generate(folder)
    callgrind = ["valgrind", "-q", "--tool=callgrind", "--demangle=no", "--compress-strings=no"]
    render = [str(chartgen), "render", f"{job.names[0]}.json", "-o", f"picture.{job.format}"]
    subprocess.run([*callgrind, f"--callgrind-out-file={profile}", *render], cwd=folder, check=True)
    symbols = re.findall(r"^fn=(_ZN.*|_R.*)", profile.read_text(), re.MULTILINE)
    return sorted({UNSTABLE.sub("", symbol) + "17h" * symbol.startswith("_ZN") for symbol in symbols})


def main() -> None:
    chartgen, script = map(Path, sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        lists = [called(chartgen.absolute(), workload, Path(folder)) for workload in ("small-svg", "small-png")]
    names = dict.fromkeys(name for names in lists for name in names)
    script.write_text(HEAD + "".join(f"    *(.text.{name}*)\n" for name in names) + TAIL)


if __name__ == "__main__":
    main()
