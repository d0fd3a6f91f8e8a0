"""Makes the coastlines that hbl draws, from land-50m.json of the npm package world-atlas (Natural Earth, public domain).

coastlines.py land-50m.json src/Hbl.Cli/Tracks/coastlines.gz
"""

import gzip
import json
import math
import struct
import sys
from itertools import accumulate
from pathlib import Path

Point = tuple[int, int]
LEAST_STEP = 5  # hundredths of a degree


def lines(path: Path) -> list[list[Point]]:
    """TopoJSON's arcs in hundredths of a degree, thinned, and cut where they run along the dateline or jump across it."""
    topology = json.loads(path.read_text())
    (east, north), (west, south) = topology["transform"]["scale"], topology["transform"]["translate"]
    found: list[list[Point]] = []
    for arc in topology["arcs"]:
        xs, ys = accumulate(step[0] for step in arc), accumulate(step[1] for step in arc)
        points = [(round(100 * (west + east * x)), round(100 * (south + north * y))) for x, y in zip(xs, ys)]
        found.append([points[0]])
        for index, point in enumerate(points[1:], 2):
            last = found[-1][-1]
            if abs(point[0] - last[0]) > 18000 or abs(point[0]) == abs(last[0]) == 18000:
                found.append([point])
            elif math.dist(point, last) >= LEAST_STEP or index == len(points):
                found[-1].append(point)
    return [line for line in found if len(line) > 2]


def encode(line: list[Point]) -> bytes:
    steps = [b - a for before, after in zip([(0, 0), *line], line) for a, b in zip(before, after)]
    return struct.pack(f"<{1 + len(steps)}h", len(line), *steps)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    ended: list[list[Point]] = [*lines(Path(sys.argv[1])), []]
    Path(sys.argv[2]).write_bytes(gzip.compress(b"".join(map(encode, ended)), mtime=0))
