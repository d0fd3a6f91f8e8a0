"""A map of the peak wind by Holland's (1980) formula in NumPy, hour by hour: holland.py TRACK.csv SOUTH NORTH WEST EAST SPACING OUT.npy

The track has time, latitude, longitude, vmax_kt and rmw_nmi. There is no motion, no inflow and no height.
"""

import csv
import sys

import numpy as np

SHAPE, KM_PER_DEGREE = 1.5, 111.195


def main(path: str, south: float, north: float, west: float, east: float, spacing: float, out: str) -> None:
    with open(path, encoding="utf-8") as file:
        fixes = list(csv.DictReader(line for line in file if not line.startswith("#")))
    times = np.array([fix["time"] for fix in fixes], dtype="datetime64[m]").astype(float)
    hours = np.arange(times[0], times[-1] + 1, 60)
    track = [np.interp(hours, times, [float(fix[name]) for fix in fixes]) for name in ("latitude", "longitude", "vmax_kt", "rmw_nmi")]
    lon, lat = np.meshgrid(np.arange(west, east + spacing / 2, spacing), np.arange(south, north + spacing / 2, spacing))
    peak = np.zeros_like(lat)
    for centre_lat, centre_lon, knots, miles in zip(*track):
        r = np.maximum(1e3 * KM_PER_DEGREE * np.hypot(lat - centre_lat, (lon - centre_lon) * np.cos(np.radians(centre_lat))), 1)
        x = (1852 * miles / r) ** SHAPE
        turning = 7.2921e-5 * np.sin(np.radians(abs(centre_lat))) * r
        np.maximum(peak, np.sqrt((0.5144 * knots) ** 2 * x * np.exp(1 - x) + turning**2) - turning, out=peak)
    np.save(out, peak.astype(np.float32))


if __name__ == "__main__":
    south, north, west, east, spacing = map(float, sys.argv[2:7])
    main(sys.argv[1], south, north, west, east, spacing, sys.argv[7])
