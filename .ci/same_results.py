"""Holds the results of .ci/platform-jobs on another system against this machine's: same_results.py NATIVE OTHER

They are usually the same to the byte. Another system's maths library may round differently, so that is reported and not required.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

INCIDENTAL = {"steps", "residual", "message", "error_vs_reference"}
TOLERANCE = 1e-6
SINGLE_TOLERANCE = 1e-3


def columns(path: Path) -> dict[str, pd.Series]:
    table = pd.read_csv(path) if path.suffix == ".csv" else xr.load_dataset(path)
    return {str(name): pd.Series(np.ravel(table[name])) for name in table if name not in INCIDENTAL}


def agrees(expected: pd.Series, actual: pd.Series, tolerance: float) -> bool:
    if expected.dtype.kind != "f":
        return bool(expected.equals(actual))
    return bool(np.allclose(expected, actual, rtol=0, atol=tolerance * expected.abs().fillna(0).max(), equal_nan=True))


def main(native: Path, other: Path) -> None:
    results = sorted([*other.glob("*.csv"), *other.glob("*.nc")])
    if not results:
        sys.exit(f"{other} has no results")
    for path in results:
        expected, actual = columns(native / path.name), columns(path)
        tolerance = SINGLE_TOLERANCE if path.stem == "single" else TOLERANCE
        wrong = [name for name in expected if not agrees(expected[name], actual[name], tolerance)]
        if wrong:
            sys.exit(f"{path} differs in {', '.join(wrong)}")
        print(path, "has the same bytes" if path.read_bytes() == (native / path.name).read_bytes() else "agrees")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
