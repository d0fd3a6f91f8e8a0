"""95 % confidence intervals by resampling whole storms, since the records of one storm share its errors."""

from typing import Callable

import numpy as np
import pandas as pd

SAMPLES = 2000
MIN_STORMS = 4


def with_interval(rows: pd.DataFrame, statistic: Callable[[pd.DataFrame], float], form: str) -> str:
    """A statistic, and its interval if there are storms enough for one."""
    value = format(statistic(rows), form)
    storms = list(rows.groupby("storm").indices.values())
    if len(storms) < MIN_STORMS:
        return value
    picks = np.random.default_rng(1).integers(len(storms), size=(SAMPLES, len(storms)))
    resampled = [statistic(rows.iloc[np.concatenate([storms[index] for index in pick])]) for pick in picks]
    low, high = np.percentile(resampled, [2.5, 97.5])
    return f"{value} [{low:{form}}, {high:{form}}]"


def bias(rows: pd.DataFrame, error: pd.Series) -> str:
    return with_interval(pd.DataFrame({"storm": rows.storm, "error": error}), lambda some: float(some.error.mean()), "+.1f")


def rms(rows: pd.DataFrame, error: pd.Series) -> str:
    return with_interval(pd.DataFrame({"storm": rows.storm, "square": error**2}), lambda some: float(some.square.mean() ** 0.5), ".1f")
