"""The other programs that do a workload, and the commands that make them do it."""

import shlex
import shutil
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from job import Job
from process import HOME, Command

SCRIPTS = Path(__file__).resolve().parent / "peers"
NODE = ["node", "--max-old-space-size=8192"]
PYTHON = HOME / "python/bin/python"

PNG = ("small-png", "scatter-100k", "line-1m", "batch-200")
STILLS = ("small-svg", *PNG)
FILMS = ("hover-gif",)

# kuva's subcommand and flags for each workload that it can draw.
# Lengths are halved, since it paints a PNG at twice the size that it is given.
KUVA = {
    **dict.fromkeys(["small-svg", "small-png", "batch-200"], "bar --y a,b,c"),
    **dict.fromkeys(["line-1m", "noise-line"], "line --stroke-width 1"),
    "scatter-100k": "scatter --size 1",
    "wide": "scatter --size 1.5 --x c17 --y c142",
    "colour-groups": "scatter --size 1.5 --color-by region --legend",
    "heatmap": "heatmap --long-format --row-col y --col-col x --legend value",
    "categories": "bar",
}


def script_command(program: Command, _: str, job: Job, out: Path) -> Command:
    """Each script in peers/ takes KIND FORMAT OUT_DIR NAMES, and turns every NAME.csv into OUT_DIR/NAME.FORMAT."""
    names = " ".join(csv.stem for csv in job.csv_files())
    return [*program, job.kind, job.format, f"../{out.relative_to(HOME)}", names]


def kuva_command(program: Command, workload: str, job: Job, out: Path) -> Command:
    """kuva draws one chart in a process, so a shell runs it for each chart of a batch."""
    scale = 0.5 if job.format == "png" else 1
    width, height = (pixels * scale for pixels in job.pixels)
    flags = [*KUVA[workload].split(), f"--width={width}", f"--height={height}", f"--scale={scale}"]
    runs = [[*map(str, program), *flags, csv.name, "-o", f"{out / csv.stem}.{job.format}"] for csv in job.csv_files()]
    return runs[0] if job.copies == 1 else ["sh", "-c", " && ".join(map(shlex.join, runs))]


@dataclass(frozen=True)
class Peer:
    workloads: Collection[str]
    program: Command
    needs: Sequence[str] = ()  # Other programs that it runs.
    command: Callable[[Command, str, Job, Path], Command] = script_command
    draws: bool = True  # If not, it times its own work, and is not among the peers of which one is the fastest.

    def is_installed(self) -> bool:
        files = (part for part in self.program if isinstance(part, Path))
        return all(map(shutil.which, [str(self.program[0]), *self.needs])) and all(map(Path.exists, files))


PEERS = {
    "victory-ssr": Peer(STILLS, [*NODE, HOME / "node/dist/victory-ssr.js"]),
    "victory-chromium": Peer(PNG + FILMS, [*NODE, HOME / "node/dist/victory-chromium.js"], needs=["chromium"]),
    "vl-convert": Peer(STILLS, [PYTHON, SCRIPTS / "with_vl_convert.py"]),
    "gnuplot": Peer(STILLS + FILMS, ["gnuplot", "-d", "-c", SCRIPTS / "with_gnuplot.gp"]),
    "matplotlib": Peer(STILLS + FILMS, [PYTHON, SCRIPTS / "with_matplotlib.py"]),
    "echarts": Peer(STILLS, [*NODE, HOME / "node/dist/echarts-ssr.js"]),
    "charts-rs": Peer(STILLS, [HOME / "rust/target/release/charts-rs"]),
    "plotters": Peer(STILLS + FILMS, [HOME / "rust/target/release/plotters"]),
    "kuva": Peer(KUVA, [HOME / "kuva/bin/kuva"], command=kuva_command),
    "duckdb": Peer(["orders"], [HOME / "duckdb/bin/python", SCRIPTS / "with_duckdb.py"], draws=False),
}
