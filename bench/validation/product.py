"""Runs the installed hbl, and prints tables for the manual."""

import io
import subprocess
from typing import Iterable

import pandas as pd


def hbl(*arguments: object) -> pd.DataFrame:
    done = subprocess.run(["hbl", *map(str, arguments)], capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return pd.read_csv(io.StringIO(done.stdout))


def has_radii(storms: pd.Series) -> pd.Series:
    """Whether storms, named as in Ivan2004, have wind radii in their best tracks."""
    return storms.str[-4:].astype(int) >= 2004


def bias_and_rms(error: pd.Series, places: int) -> str:
    return f"{error.mean():+.{places}f} / {(error**2).mean() ** 0.5:.{places}f}"


def listed(values: Iterable[object]) -> str:
    return ",".join(map(str, values))


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)).replace("nan°", "").replace("nan", ""), "|")
