"""Times `chartgen preview` in Chromium, from a move of the pointer to its picture. See docs/performance.md."""

import argparse
import json
import os
import random
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from tables import table

WEATHER = Path(__file__).resolve().parent.parent / "specs" / "weather.yaml"
SCATTER = "{version: 2, type: chart, tooltip: true, children: [{type: scatter, data: {file: points.csv}}]}"
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-sync "
    "--disable-component-update --disable-dev-shm-usage --remote-debugging-pipe"
)
WARM_UP_MOVES = 5

LOADED = """new Promise(function look(done) {
  document.body?.dataset.mode && !("busy" in document.body.dataset) ? done() : setTimeout(look, 20, done);
})"""
# Starts timing the next move. The page drops `data-busy` once the answer's pixels are in its canvas.
TIME_NEXT_MOVE = """void (timed = new Promise((done) => {
  let start;
  addEventListener("mousemove", (event) => (start = event.timeStamp), {once: true});
  new MutationObserver((_, observer) => {
    if ("busy" in document.body.dataset) return;
    observer.disconnect();
    done(performance.now() - start);
  }).observe(document.body, {attributeFilter: ["data-busy"]});
}))"""


class Page:
    """One page of a Chromium, driven through the DevTools protocol on a pair of pipes."""

    def __init__(self, requests: IO[bytes], replies: IO[bytes]) -> None:
        self.requests, self.replies, self.calls = requests, replies, 0
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def call(self, method: str, **parameters: object) -> dict[str, Any]:
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": parameters, **self.session}
        self.requests.write(json.dumps(request).encode() + b"\0")
        self.requests.flush()
        while (reply := json.loads(b"".join(iter(self.next_byte, b"\0")))).get("id") != self.calls:
            pass
        if "error" in reply or "exceptionDetails" in reply["result"]:
            raise RuntimeError(f"{method}: {reply}")
        return dict(reply["result"])

    def next_byte(self) -> bytes:
        if byte := self.replies.read(1):
            return byte
        raise EOFError("Chromium has ended")

    def evaluate(self, expression: str) -> dict[str, Any]:
        """The result, with its value under `value`."""
        return dict(
            self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)["result"]
        )


@contextmanager
def chromium(profile: Path) -> Iterator[Page]:
    flags = [*FLAGS.split(), f"--user-data-dir={profile}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
    # Chromium reads descriptor 3 and writes descriptor 4, and ends when the first closes.
    command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", "chromium", *flags]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin and process.stdout
        yield Page(process.stdin, process.stdout)


@contextmanager
def preview(chartgen: str, spec: Path) -> Iterator[str]:
    """Serves a spec, and gives its address."""
    with subprocess.Popen([chartgen, "preview", "-q", "--no-open", spec], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()


def sweep(page: Page, address: str, scale: int, moves: int) -> list[float]:
    """Moves the pointer across the chart, and returns the milliseconds that each move took."""
    page.call("Emulation.setDeviceMetricsOverride", width=1280, height=800, deviceScaleFactor=scale, mobile=False)
    page.call("Page.navigate", url=address)
    page.evaluate(LOADED)
    box = page.evaluate("document.querySelector('canvas').getBoundingClientRect().toJSON()")["value"]
    times, pictures = [], set()
    for move in range(-WARM_UP_MOVES, moves):
        page.evaluate(TIME_NEXT_MOVE)
        x, y = box["x"] + box["width"] * (0.2 + 0.6 * abs(move) / moves), box["y"] + box["height"] / 2 + move % 2
        page.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
        times.append(page.evaluate("timed")["value"])
        if move < 0:
            pictures.add(page.evaluate("document.querySelector('canvas').toDataURL()")["value"])
    if len(pictures) < 2:
        raise RuntimeError("the pointer does not change the picture")
    return times[WARM_UP_MOVES:]


def write_scatter(folder: Path) -> Path:
    seeded = random.Random(1)
    rows = (f"{seeded.gauss(0, 1):.4f},{seeded.gauss(0, 1):.4f}\n" for _ in range(100_000))
    (folder / "points.csv").write_text("x,y\n" + "".join(rows))
    (folder / "scatter.yaml").write_text(SCATTER)
    return folder / "scatter.yaml"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chartgen", help="the chartgen binary")
    parser.add_argument("--moves", metavar="N", type=int, default=100, help="default: %(default)s")
    args = parser.parse_args()
    rows = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, chromium(Path(folder, "profile")) as page:
        for name, spec in (
            ("`specs/weather.yaml`", WEATHER),
            ("a scatter of 100,000 points", write_scatter(Path(folder))),
        ):
            for scale in (1, 2):
                with preview(args.chartgen, spec) as address:
                    times = sweep(page, address, scale, args.moves)
                figures = statistics.median(times), statistics.quantiles(times, n=20)[-1]
                rows.append([name, f"{scale}x", *(f"{figure:.0f} ms" for figure in figures)])
    print(table(["Spec", "Screen", "Median", "95th percentile"], rows))


if __name__ == "__main__":
    main()
