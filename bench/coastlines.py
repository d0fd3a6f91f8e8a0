"""Packs Natural Earth's land (public domain), from land-10m.json of the npm package world-atlas, as Coastline.cs reads it.

coastlines.py land-10m.json src/Hbl.Storms/Contracts/land.gz
"""

import gzip
import json
import struct
import sys
from itertools import accumulate
from pathlib import Path
from typing import Any

Point = tuple[int, int]


def rings(topology: dict[str, Any]) -> list[list[Point]]:
    """The closed rings of every polygon, holes too, on TopoJSON's integer grid."""
    arcs = [list(zip(accumulate(x for x, _ in arc), accumulate(y for _, y in arc))) for arc in topology["arcs"]]

    def join(indices: list[int]) -> list[Point]:
        pieces = [arcs[index] if index >= 0 else arcs[~index][::-1] for index in indices]
        return [pieces[0][0], *(point for piece in pieces for point in piece[1:])]

    (land,) = topology["objects"]["land"]["geometries"]
    return [join(ring) for polygon in land["arcs"] for ring in polygon]


def varint(value: int) -> bytes:
    return bytes([value]) if value < 0x80 else bytes([value & 0x7F | 0x80]) + varint(value >> 7)


def zigzag(value: int) -> int:
    return 2 * value if value >= 0 else -2 * value - 1


def encode(ring: list[Point]) -> bytes:
    steps = [b - a for before, after in zip([(0, 0), *ring], ring) for a, b in zip(before, after)]
    return varint(len(ring)) + b"".join(varint(zigzag(step)) for step in steps)


def main(source: str, target: str) -> None:
    topology = json.loads(Path(source).read_text())
    grid = struct.pack("<4d", *topology["transform"]["scale"], *topology["transform"]["translate"])
    Path(target).write_bytes(gzip.compress(grid + b"".join(map(encode, rings(topology))) + varint(0), mtime=0))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
