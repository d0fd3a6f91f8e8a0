"""How far the winds of random vortices depend on the grid. It remakes the table of docs/vortex.md, and needs hbl on the PATH."""
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

COUNT = 1500
RMW = 40e3
RADII = np.arange(0.1, 5.001, 0.02)
HEIGHTS = "10,50,150,300,500,1000"
FINE = (509, 253)
GRIDS = ((128, 64), (64, 40), (255, 127))


def write_vortices(path: Path) -> None:
    """All share one Rm, so that they share radii. A wide range of f stands for the range of sizes."""
    random = np.random.default_rng(1)
    rows = ["peak_wind_ms,rmw_m,n,coriolis_per_s,surface,viscosity_m2s"]
    for index in range(COUNT):
        surface = ("sea,none", f"{10 ** random.uniform(-3, 0)},none", ",50")[index % 3]
        rows.append(f"{random.uniform(12, 90)},{RMW},{random.uniform(0.1, 0.9)},{10 ** random.uniform(-5, -3.7)},{surface}")
    path.write_text("\n".join(rows) + "\n")


def solve(folder: Path, grid: tuple[int, int]) -> Any:
    out = folder / f"{grid[0]}.nc"
    radii = ",".join(f"{RMW * radius:.0f}" for radius in RADII)
    flags = ["--rings", str(grid[0]), "--points", str(grid[1]), "--radii", radii, "--heights", HEIGHTS, "--out", str(out)]
    # Exit code 3 tells of the unstable vortices, which are left out.
    run = subprocess.run(["hbl", "vortex", str(folder / "in.csv"), *flags], capture_output=True, text=True)
    if run.returncode not in (0, 3):
        raise SystemExit(run.stderr)
    return xr.load_dataset(out)


def spread(values: Any) -> str:
    return " | ".join(f"{value:.3f}" for value in np.nanpercentile(values, [50, 90, 99, 100]))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_vortices(folder / "in.csv")
        fine = solve(folder, FINE)
        print(f"{int(fine.jet_speed_ms.count())} stable vortices: median, 9 in 10, 99 in 100, worst")
        for grid in GRIDS:
            coarse = solve(folder, grid)
            gap = np.hypot(coarse.radial_ms - fine.radial_ms, coarse.tangential_ms - fine.tangential_ms) / fine.peak_wind_ms
            print(f"| {grid} | inside Rm | {spread(gap.values[:, RADII < 0.999].max(axis=(1, 2)))} |")
            print(f"| {grid} | from Rm outward | {spread(gap.values[:, RADII > 0.999].max(axis=(1, 2)))} |")
            print(f"| {grid} | peak updraught | {spread(abs(coarse.updraught_peak_ms / fine.updraught_peak_ms - 1))} |")


main()
