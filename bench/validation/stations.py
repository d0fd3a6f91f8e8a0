"""Scores hbl storm and two simple models against towers, airports and one storm's dropsondes: stations.py FOLDER"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from pairing import at_their_peaks, at_their_times, read_observations
from product import bias_and_rms, has_radii, print_row
from simple_models import turn

HURRICANE_FORCE = 33
HIGH_TOWER = 20


def print_speeds(name: str, rows: pd.DataFrame) -> None:
    errors = (bias_and_rms(rows[model] - rows.observed, 1) for model in ("hbl", "holland", "rankine"))
    print_row(name, len(rows), f"{rows.observed.mean():.0f}", *errors)


def print_inflow(name: str, rows: pd.DataFrame) -> None:
    """The median angle by which the wind blows inside the circle round the centre."""
    observed, model = (turn(rows.bearing + 90 - direction) for direction in (rows.direction_deg, rows.hbl_direction))
    print_row(f"inflow, {name}", len(rows), f"{observed.median():.0f}", f"{model.median():.0f}", f"{turn(model - observed).median():+.0f}")


def print_ratio(name: str, upper: pd.DataFrame, lower: pd.DataFrame, shared: list[str]) -> None:
    """The wind at one height over that at another, where both were measured."""
    both = upper.groupby(shared)[["observed", "hbl"]].mean().join(lower.groupby(shared)[["observed", "hbl"]].mean(), rsuffix="_low")
    sums = both.dropna().sum()
    print_row(name, len(both.dropna()), f"{sums.observed / sums.observed_low:.2f}", f"{sums.hbl / sums.hbl_low:.2f}")


def gust_factor(intensity: pd.Series, height: pd.Series, gust: float, window: float) -> pd.Series:
    """The formula of docs/storms.md, for an instrument whose gust and mean are not hbl's 3 s and 10 minutes."""
    time_scale = 3.13 * height**0.2
    q = time_scale / gust
    s = np.sqrt(2 * np.log(3600 * (0.007 + 0.213 * q**0.654) / time_scale))
    peak = (s + 0.577 / s) * (1 - 0.193 * (q + 0.1) ** -0.68)
    return (0.2193 * np.log(np.log10(window)) + 0.7242) * (1 + peak * intensity)


def towers(folder: Path) -> None:
    hours = at_their_times(read_observations(folder, "keys_towers"), is_land=False)
    with_radii = hours[has_radii(hours.storm)]
    print_speeds("towers, with radii", with_radii)
    print_speeds("the same at 44 to 49 m", with_radii[with_radii.height_m > HIGH_TOWER])
    print_speeds("towers, without radii", hours.drop(with_radii.index))
    print_speeds("towers, where model and tower average 30 m/s or more", hours[hours.hbl + hours.observed >= 60])
    print_speeds("towers, in the core", hours[hours.core])
    print_ratio("high towers over low", hours[hours.height_m > HIGH_TOWER], hours[hours.height_m < HIGH_TOWER], ["storm", "time"])
    print_inflow("towers", hours[hours.observed >= 10].dropna(subset=["direction_deg"]))
    gusty = hours[hours.observed >= 15].dropna(subset=["gust_ms"])
    for is_high, rows in gusty.groupby(gusty.height_m > HIGH_TOWER):
        factors = (rows.gust_ms / rows.speed_ms, gust_factor(rows.intensity, rows.height_m, gust=5, window=120))
        print_row(f"gust factor, {'high' if is_high else 'low'} towers", len(rows), *(f"{factor.median():.3f}" for factor in factors))


def sondes(folder: Path) -> None:
    levels = at_their_times(read_observations(folder, "dorian_dropsondes"), is_land=False)
    levels["sonde"] = levels.site.str.split("@").str[0]
    radius = levels.groupby("sonde").radius.transform("mean")

    # The track's centre is too coarse to tell the eye from its wall, so the sonde's own wind does that.
    low_wind = levels.sonde.map(levels[levels.height_m <= 500].groupby("sonde")["observed"].mean())
    zones = {
        "beyond 30 km": levels[radius >= 30e3],
        "beyond 100 km": levels[radius >= 100e3],
        "in the eyewall": levels[(radius < 30e3) & (low_wind >= HURRICANE_FORCE)],
    }
    for name, rows in zones.items():
        print_speeds(f"sondes at 150 m, {name}", rows[rows.height_m == 150])
        print_ratio(f"sondes, 150 m over 10 m, {name}", rows[rows.height_m == 150], rows[rows.height_m == 10], ["sonde"])
    print_inflow("sondes at 10 m, beyond 30 km", levels[(radius >= 30e3) & (levels.height_m == 10)])


def airports(folder: Path) -> None:
    florida = read_observations(folder, "florida_asos_peaks").query("coverage >= 0.9 and broke_off == 0")
    harvey = read_observations(folder, "harvey_peaks").query("exposure == 'airport'")
    whole = {"Florida": at_their_peaks(florida), "Harvey": at_their_peaks(harvey.query("broke_off == 0"))}
    for name, peaks in whole.items():
        print_speeds(f"airports, {name}", peaks)
        gusts = peaks.dropna(subset=["gust_ms"])
        print_row(f"peak gust, {name}", len(gusts), f"{gusts.gust_ms.mean():.0f}", bias_and_rms(gusts.hbl_gust - gusts.gust_ms, 1))
    print_speeds("Florida, in the core", whole["Florida"].query("core"))
    print_speeds("Florida, where hbl has 25 m/s or more", whole["Florida"].query("hbl >= 25"))

    # Directions count in the first two days after landfall.
    timed = harvey.dropna(subset=["direction_deg", "time"]).query("time < '2017-08-27T12'")
    print_inflow("Harvey's airports", at_their_times(timed, is_land=True).query("radius < 250e3"))


if __name__ == "__main__":
    for score in (towers, sondes, airports):
        score(Path(sys.argv[1]))
