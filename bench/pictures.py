"""Catches broken output. It cannot tell a wrong chart from a right one."""

import re
import struct
import subprocess
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from process import Command, Failure
from workloads import FPS, HEIGHT, WIDTH

THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT = 180, 105
FILM_FRAMES, FEWEST_DISTINCT_FRAMES = range(98, 151), 75
BLANK_SHARE = 0.98


def dimensions(picture: bytes, fmt: str) -> tuple[float, ...]:
    try:
        if fmt == "png" and picture.startswith(b"\x89PNG"):
            return struct.unpack_from(">II", picture, 16)
        if fmt == "gif" and picture.startswith(b"GIF89a"):
            return struct.unpack_from("<HH", picture, 6)
        if fmt == "svg":
            root = ElementTree.fromstring(picture)
            text = root.get("viewBox") or f"{root.get('width')} {root.get('height')}"
            return tuple(map(float, re.findall(r"[\d.]+", text)[-2:]))
    except (ElementTree.ParseError, struct.error) as error:
        raise Failure(f"bad output: {error}") from error
    raise Failure(f"bad output: not a {fmt} file")


def check_size(picture: bytes, fmt: str) -> None:
    if dimensions(picture, fmt) != (WIDTH, HEIGHT):
        raise Failure(f"bad output: not {WIDTH}x{HEIGHT}")


def thumbnails(folder: Path, fmt: str) -> list[bytes]:
    """The middle of every picture or frame in the folder, as RGBA."""
    filters = f"crop=iw*0.8:ih*0.7,scale={THUMBNAIL_WIDTH}:{THUMBNAIL_HEIGHT}:flags=area"
    if fmt == "gif":
        filters = f"fps={FPS},{filters}"
    source: Command = ["-pattern_type", "glob", "-i", "*.png"] if fmt == "png" else ["-i", *folder.glob(f"*.{fmt}")]
    sink = ["-vf", filters, "-pix_fmt", "rgba", "-f", "rawvideo", "-"]
    decode: Command = ["ffmpeg", "-nostdin", "-v", "error", *source, *sink]
    raw = subprocess.run(decode, cwd=folder, stdout=subprocess.PIPE, check=False).stdout
    length = 4 * THUMBNAIL_WIDTH * THUMBNAIL_HEIGHT
    return [raw[start : start + length] for start in range(0, len(raw), length)]


def is_blank(frame: bytes) -> bool:
    pixels = memoryview(frame).cast("I")
    return max(Counter(pixels).values()) > BLANK_SHARE * len(pixels)


def check(pictures: Sequence[bytes], folder: Path, fmt: str) -> None:
    """Fails unless every picture has the right size, decodes, differs from the rest and has marks in its middle."""
    for picture in pictures:
        check_size(picture, fmt)
    frames = thumbnails(folder, fmt)
    counts, distinct = (FILM_FRAMES, FEWEST_DISTINCT_FRAMES) if fmt == "gif" else ([len(pictures)], len(pictures))
    if len(frames) not in counts or len(set(frames)) < distinct:
        raise Failure(f"bad output: {len(frames)} frames decode, {len(set(frames))} of them distinct")
    if any(map(is_blank, frames)):
        raise Failure("bad output: blank")
