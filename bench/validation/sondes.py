"""Scores hbl, the linear model and the log law against dropsonde composites: sondes.py FOLDER PICTURE.png

A wind here is complex, radial + i tangential, and is over the composite's gradient wind G.
"""

import sys
import tempfile
from pathlib import Path
from typing import Callable

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import NDArray

from product import hbl, listed, print_row

Wind = NDArray[np.complex128]
Heights = NDArray[np.float64]
Model = Callable[[pd.Series, Heights], Wind]
VISCOSITY, DRAG = 50, 0.002
CONSTANT_K = ("-K", VISCOSITY, "--drag", DRAG)


def winds(rows: pd.DataFrame) -> Wind:
    return np.asarray(rows.radial_ms + 1j * rows.tangential_ms)


def profiles(*arguments: object) -> Wind:
    with tempfile.TemporaryDirectory() as folder:
        return winds(hbl(*arguments, "--profiles", "-", "--out", Path(folder, "summary.csv")))


def column(*physics: object) -> Model:
    def solve(case: pd.Series, z: Heights) -> Wind:
        place = ("-G", case.gradient_wind_ms, "-R", case.radius_m, "-f", case.coriolis_per_s, "-n", case.n)
        return profiles("solve", "--method", "newton", *place, *physics, "--heights", listed(z)) / float(case.gradient_wind_ms)

    return solve


def vortex(*physics: object) -> Model:
    """hbl's built-in gradient wind with a = 0.4 and no tail, through G at the composite's radius, and scaled as the sondes are."""

    def solve(case: pd.Series, z: Heights) -> Wind:
        def shape(x: Heights) -> Heights:
            return x * (1.4 / (0.4 + x**11.2)) ** 0.125

        rmw = case.radius_m / case.radius_over_rmw
        ratios = np.geomspace(0.02, max(600e3 / rmw, 1.5 * case.radius_over_rmw), 400)
        gradient = case.gradient_wind_ms * shape(ratios) / shape(case.radius_over_rmw)
        radii = rmw * np.linspace(0.75, 1.25, 21) if case.zone == "eyewall" else np.array([case.radius_m])
        with tempfile.NamedTemporaryFile(suffix=".csv") as table:
            pd.DataFrame({"radius_m": rmw * ratios, "gradient_wind_ms": gradient}).to_csv(table.name, index=False)
            storm = ("--gradient-profile", table.name, "-f", case.coriolis_per_s)
            field = profiles("vortex", *storm, *physics, "--radii", listed(radii), "--heights", listed(z))
        mean = field.reshape(len(radii), len(z)).mean(axis=0)
        return np.asarray(mean / mean.imag[z >= 1500].mean())

    return solve


def linear(case: pd.Series, z: Heights) -> Wind:
    """The symmetric part of Kepert's (2001) linear model."""
    spin = case.gradient_wind_ms / case.radius_m
    alpha, beta = (np.array([2, 1 - case.n]) * spin + case.coriolis_per_s) / (2 * VISCOSITY)
    decay = (alpha * beta) ** 0.25
    chi = DRAG * case.gradient_wind_ms / (VISCOSITY * decay)
    w = -chi * (1 + 1j * (1 + chi)) / (2 * chi**2 + 3 * chi + 2) * np.exp(-(1 + 1j) * decay * z)
    return np.asarray(np.sqrt(alpha / beta) * w.real + 1j * (1 + w.imag))


def log_law(case: pd.Series, z: Heights) -> Wind:
    """With the sea's drag, and reaching G at 500 m. It has no radial wind."""
    share = np.ones_like(z)
    for _ in range(20):
        drag = np.clip(0.001 + 7e-5 * (share[0] * case.gradient_wind_ms - 5), 0.001, 0.0024)
        law = 0.4 / np.sqrt(drag) + np.log(np.minimum(z, 500) / 10)
        share = law / law[-1]
    return 1j * share


MODELS: dict[str, Model] = {
    "column, no slip (the default)": column(),
    "column, K = 50": column(*CONSTANT_K),
    "column, mixing length": column("--surface", "sea"),
    "vortex, K = 50": vortex(*CONSTANT_K),
    "vortex, mixing length": vortex(),
    "linear model, K = 50": linear,
    "log law": log_law,
}


def score(z: Heights, model: Wind, seen: Wind) -> list[str]:
    """Each has a row for each composite. Errors are weighted by the thickness of the layers up to 1500 m."""

    def rms(error: Heights) -> str:
        squares, low = (error**2).mean(axis=0)[z <= 1500], z[z <= 1500]
        return f"{np.sqrt(np.average((squares[1:] + squares[:-1]) / 2, weights=np.diff(low))):.3f}" if error.any() else ""

    turns = model.real.any()
    angle = np.degrees(np.arctan2(-model.real, model.imag))[:, 0].mean()
    return [rms(abs(model) - abs(seen)), rms(turns * (model - seen).real), f"{abs(model[:, 0]).mean():.3f}", f"{angle:.1f}°" * int(turns)]


def draw(z: Heights, zones: dict[str, dict[str, Wind]], path: str) -> None:
    figure = Figure(figsize=(10, 3.8), layout="constrained")
    axes = iter(figure.subplots(1, 4, sharey=True))
    parts: dict[str, Callable[[Wind], Heights]] = {"speed / G": lambda wind: np.abs(wind), "radial wind / G": lambda wind: wind.real}
    for zone, results in zones.items():
        for label, part in parts.items():
            plot = next(axes)
            plot.plot(part(results["observed"]).mean(axis=0), z, "ko", markersize=3, label="dropsondes")
            for name in ("vortex, mixing length", "column, mixing length", "linear model, K = 50", "log law"):
                if part(results[name]).any():
                    plot.plot(part(results[name]).mean(axis=0), z, label=name, linewidth=2 if "vortex" in name else 1)
            plot.set(title=zone, xlabel=label, yscale="log")
    figure.axes[0].set_ylabel("height (m)")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="upper center", bbox_to_anchor=(0.5, 0), ncol=5, frameon=False)
    figure.savefig(path, dpi=100, bbox_inches="tight")


def main(folder: str, picture: str) -> None:
    observed = pd.read_csv(Path(folder, "observed.csv"), comment="#")
    z = np.asarray(observed.z_m.unique(), dtype=float)
    zones: dict[str, dict[str, Wind]] = {}
    for zone in "outer", "eyewall":
        composites = [rows for _, rows in observed[observed.zone == zone].groupby("column")]
        zones[zone] = {"observed": np.array([winds(rows) / rows.gradient_wind_ms.iloc[0] for rows in composites])}
        zones[zone] |= {name: np.array([model(rows.iloc[0], z) for rows in composites]) for name, model in MODELS.items()}
    for name in "observed", *MODELS:
        print_row(name, *(cell for results in zones.values() for cell in score(z, results[name], results["observed"])))
    draw(z, zones, picture)


if __name__ == "__main__":
    main(*sys.argv[1:])
