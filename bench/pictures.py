"""Catches broken output. It cannot tell a wrong chart from a right one."""

import re
import struct
import subprocess
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from charts import FPS
from job import Job
from process import Command, Failure

THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT = 180, 105
PEER_FILM_FRAMES, PEER_DISTINCT_FRAMES = range(98, 151), 75  # The one film that peers make has 100 frames.
MOST_THUMBNAILS = 200
BLANK_SHARE, NEARLY_WHITE = 0.98, 250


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


def thumbnails(folder: Path, fmt: str) -> list[bytes]:
    """The middle of the first pictures or frames in the folder, as RGBA."""
    filters = f"crop=iw*0.8:ih*0.7,scale={THUMBNAIL_WIDTH}:{THUMBNAIL_HEIGHT}:flags=area"
    if fmt == "gif":
        filters = f"fps={FPS},{filters}"
    source: Command = ["-pattern_type", "glob", "-i", "*.png"] if fmt == "png" else ["-i", *folder.glob(f"*.{fmt}")]
    sink = ["-vf", filters, "-frames:v", str(MOST_THUMBNAILS), "-pix_fmt", "rgba", "-f", "rawvideo", "-"]
    decode: Command = ["ffmpeg", "-nostdin", "-v", "error", *source, *sink]
    raw = subprocess.run(decode, cwd=folder, stdout=subprocess.PIPE, check=False).stdout
    length = 4 * THUMBNAIL_WIDTH * THUMBNAIL_HEIGHT
    return [raw[start : start + length] for start in range(0, len(raw), length)]


def is_blank(frame: bytes) -> bool:
    """Whether nearly all of it is white or transparent. Dense marks may fill it with one other colour."""
    pixels = Counter(memoryview(frame).cast("I"))
    commonest, count = pixels.most_common(1)[0]
    *colour, alpha = commonest.to_bytes(4, sys.byteorder)
    return count > BLANK_SHARE * pixels.total() and (alpha == 0 or min(colour) >= NEARLY_WHITE)


def check(pictures: Sequence[bytes], folder: Path, job: Job, is_peer: bool) -> None:
    """Fails unless every picture has the right size, decodes, differs from the rest and has marks in its middle."""
    if len(pictures) != job.copies:
        raise Failure(f"bad output: {len(pictures)} files")
    if any(dimensions(picture, job.format) != job.pixels for picture in pictures):
        raise Failure(f"bad output: not {job.pixels[0]}x{job.pixels[1]}")
    frames = thumbnails(folder, job.format)
    count, distinct = len(frames), len(set(frames))
    if job.format != "gif":
        is_whole = count == distinct == min(job.copies, MOST_THUMBNAILS)
    elif is_peer:
        is_whole = count in PEER_FILM_FRAMES and distinct >= PEER_DISTINCT_FRAMES
    else:
        is_whole, frames = distinct > 1, frames[-1:]  # A film may start empty.
    if not is_whole:
        raise Failure(f"bad output: {count} frames decode, {distinct} of them distinct")
    if any(map(is_blank, frames)):
        raise Failure("bad output: blank")
