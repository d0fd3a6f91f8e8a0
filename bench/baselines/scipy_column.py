"""No-slip, constant-K columns by SciPy's solve_bvp, as a SciPy user would write them.

scipy_column.py time     prints the seconds for each column, at an error of about 1e-6 G
scipy_column.py solve    prints the jet of the paper's Table 2 column
scipy_column.py fold     prints that column's critical n
"""

import sys
from time import perf_counter
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_bvp
from scipy.optimize import minimize_scalar

Array = NDArray[np.float64]
MESH: Array = np.linspace(0, 10, 60)
TABLE_2_ROSSBY: float = 16


def alpha_and_gamma(n: float, rossby: float) -> tuple[float, float]:
    rotation, stability = 2 + 1 / rossby, 1 - n + 1 / rossby
    return 2 * (rotation / stability) ** 0.5, 2 / (rotation * stability) ** 0.5


def slopes(state: Array, alpha: float, gamma: float) -> Array:
    u, v, du, dv = state
    return np.array([du, dv, -alpha * v - gamma * (u * u + v * v), u * (4 / alpha + gamma * v)])


def conditions(ground: Array, top: Array) -> Array:
    return np.array([ground[0], ground[1] + 1, top[2], top[3]])


def solve(n: float, rossby: float, tolerance: float) -> Any:
    alpha, gamma = alpha_and_gamma(n, rossby)
    spiral = -1j * np.exp(-(1 + 1j) * MESH)
    turning = -(1 + 1j) * spiral
    linear = np.array([alpha / 2 * spiral.real, spiral.imag, alpha / 2 * turning.real, turning.imag])
    result = solve_bvp(lambda _, state: slopes(state, alpha, gamma), conditions, MESH, linear, tol=tolerance, max_nodes=20000)
    assert result.success, result.message
    return result


def seconds_for_each_column() -> float:
    decays = np.linspace(0, 0.45, 100)
    began = perf_counter()
    for n in decays:
        solve(n, 100, 3e-5)
    return (perf_counter() - began) / len(decays)


def jet() -> float:
    profile = solve(0.25, TABLE_2_ROSSBY, 1e-6).sol
    return float(-40 * minimize_scalar(lambda xi: -np.hypot(profile(xi)[0], 1 + profile(xi)[1]), bounds=(1, 4), method="bounded").fun)


def fold() -> float:
    """The greatest n over the states with a prescribed slope at the ground."""
    near = solve(0.5, TABLE_2_ROSSBY, 1e-4)

    def negative_n(slope: float) -> float:
        result = solve_bvp(
            lambda _, state, n: slopes(state, *alpha_and_gamma(n[0], TABLE_2_ROSSBY)),
            lambda ground, top, _: np.append(conditions(ground, top), ground[3] - slope),
            near.x, near.y, [0.5], tol=1e-6, max_nodes=20000)
        assert result.success, result.message
        return float(-result.p[0])

    return float(-minimize_scalar(negative_n, bounds=(0, 0.4), method="bounded", options={"xatol": 1e-4}).fun)


JOBS: dict[str, Callable[[], float]] = {"time": seconds_for_each_column, "solve": jet, "fold": fold}

if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in JOBS:
        sys.exit(__doc__)
    print(JOBS[sys.argv[1]]())
