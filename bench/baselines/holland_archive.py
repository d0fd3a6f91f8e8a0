"""The peak map of a HURDAT2 archive by Holland's (1980) formula in NumPy, for each hour at which a storm is within range.

    holland_archive.py HURDAT2 SOUTH NORTH WEST EAST SPACING OUT.npy

A missing radius of maximum wind is Willoughby's. There is no motion, no inflow and no height.
"""

import gzip
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

SHAPE, KM_PER_DEGREE, RANGE_KM = 1.5, 111.195, 2000.0


def degrees(text: str) -> float:
    return float(text[:-1]) * (1 if text[-1] in "NE" else -1)


def storms(path: str) -> Iterator[Any]:
    """For each storm, rows of the minute, the latitude, the longitude, the wind in m/s and its radius in km."""
    fixes: list[tuple[float, ...]] = []
    with (gzip.open(path, "rt") if path.endswith(".gz") else open(path, encoding="utf-8")) as file:
        for line in file:
            cells = [cell.strip() for cell in line.split(",")]
            if len(cells) < 8:
                if fixes:
                    yield np.array(fixes)
                fixes = []
            elif float(cells[6]) > 0:
                day, clock, latitude, wind = cells[0], cells[1], degrees(cells[4]), 0.5144 * float(cells[6])
                minute = np.datetime64(f"{day[:4]}-{day[4:6]}-{day[6:]}T{clock[:2]}:{clock[2:]}").astype(float)
                given = 1.852 * float(cells[20]) if len(cells) > 20 and cells[20] else 0
                rmw = given if given > 0 else 46.4 * np.exp(-0.0155 * wind / 0.9 + 0.0169 * abs(latitude))
                fixes.append((float(minute), latitude, degrees(cells[5]), wind, rmw))
    if fixes:
        yield np.array(fixes)


def main(path: str, south: float, north: float, west: float, east: float, spacing: float, out: str) -> None:
    lon, lat = np.meshgrid(np.arange(west, east + spacing / 2, spacing), np.arange(south, north + spacing / 2, spacing))
    peak = np.zeros_like(lat)
    for fixes in storms(path):
        hours = np.arange(fixes[0, 0], fixes[-1, 0] + 1, 60)
        lats, lons, winds, rmws = (np.interp(hours, fixes[:, 0], fixes[:, cell]) for cell in range(1, 5))
        off_east = (np.clip(lons, west, east) - lons) * np.cos(np.radians(lats))
        near = KM_PER_DEGREE * np.hypot(np.clip(lats, south, north) - lats, off_east) <= RANGE_KM
        for centre_lat, centre_lon, wind, rmw in zip(lats[near], lons[near], winds[near], rmws[near]):
            r = np.maximum(KM_PER_DEGREE * np.hypot(lat - centre_lat, (lon - centre_lon) * np.cos(np.radians(centre_lat))), 1e-3)
            x = (rmw / r) ** SHAPE
            turning = 7.2921e-2 * np.sin(np.radians(abs(centre_lat))) * r
            np.maximum(peak, np.sqrt(wind**2 * x * np.exp(1 - x) + turning**2) - turning, out=peak)
    np.save(out, peak.astype(np.float32))


if __name__ == "__main__":
    south, north, west, east, spacing = map(float, sys.argv[2:7])
    main(sys.argv[1], south, north, west, east, spacing, sys.argv[7])
