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


def listed(values: Iterable[object]) -> str:
    return ",".join(map(str, values))


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)).replace("nan°", "").replace("nan", ""), "|")
