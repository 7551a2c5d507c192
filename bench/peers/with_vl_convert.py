"""Draws the workloads with Vega-Lite."""

import sys
from pathlib import Path

import vl_convert

XY = {axis: {"field": axis, "type": "quantitative"} for axis in "xy"}
SPECS: dict[str, dict[str, object]] = {
    "bars": {
        "mark": "bar",
        "transform": [{"fold": ["a", "b", "c"]}],
        "encoding": {
            "x": {"field": "x", "sort": None, "axis": {"labelAngle": 0}},
            "y": {"field": "value", "type": "quantitative"},
            "xOffset": {"field": "key"},
            "color": {"field": "key", "legend": None},
        },
    },
    "scatter": {"mark": {"type": "circle", "size": 16, "opacity": 0.5}, "encoding": XY},
    "line": {"mark": "line", "encoding": XY},
}
FRAME = {"width": 900, "height": 600, "autosize": {"type": "fit", "contains": "padding"}, "config": {"aria": False}}

kind, fmt, out_dir, names = sys.argv[1:]
for name in names.split():
    numbers = {column: "number" for column in ("abc" if kind == "bars" else "xy")}
    data = {"values": Path(f"{name}.csv").read_text(), "format": {"type": "csv", "parse": numbers}}
    spec = {**FRAME, **SPECS[kind], "data": data}
    picture = vl_convert.vegalite_to_svg(spec).encode() if fmt == "svg" else vl_convert.vegalite_to_png(spec)
    Path(out_dir, f"{name}.{fmt}").write_bytes(picture)
