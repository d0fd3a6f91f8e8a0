"""Scores hbl storm and two simple models against towers, airports and one storm's dropsondes: stations.py FOLDER"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from bootstrap import bias, rms, with_interval
from pairing import at_their_peaks, at_their_times, read_observations
from product import bias_and_rms, has_radii, print_row
from simple_models import turn

HURRICANE_FORCE = 33
HIGH_TOWER = 20
STRONG_OVER_LAND = 22
DESIGN_OVER_LAND = 30
WEAK_STORM = 36


def strong(rows: pd.DataFrame, speed: float) -> pd.DataFrame:
    """Choosing by the model's value alone would make the model look too strong, and by the record's, too weak."""
    return rows[(rows.hbl + rows.observed) / 2 >= speed]


def print_speeds(name: str, rows: pd.DataFrame) -> None:
    error = rows.hbl - rows.observed
    others = (bias_and_rms(rows[model] - rows.observed, 1) for model in ("holland", "rankine"))
    print_row(name, rows.storm.nunique(), len(rows), f"{rows.observed.mean():.0f}", bias(rows, error), rms(rows, error), *others)


def print_excess(name: str, rows: pd.DataFrame) -> None:
    ratio = with_interval(rows[["storm", "hbl", "observed"]], lambda some: float(some.hbl.sum() / some.observed.sum()), ".2f")
    print_row(f"hbl over observed, {name}", rows.storm.nunique(), len(rows), ratio)


def print_inflow(name: str, rows: pd.DataFrame) -> None:
    """The median angle by which the wind blows inside the circle round the centre."""
    observed, model = (turn(rows.bearing + 90 - direction) for direction in (rows.direction_deg, rows.hbl_direction))
    errors = pd.DataFrame({"storm": rows.storm, "error": turn(model - observed)})
    error = with_interval(errors, lambda some: float(some.error.median()), "+.0f")
    print_row(f"inflow, {name}", len(rows), f"{observed.median():.0f}", f"{model.median():.0f}", error)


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
    without_radii = hours.drop(with_radii.index)
    print_speeds("towers, without radii", without_radii)
    print_speeds("the same, outside the core", without_radii[~without_radii.core])
    print_speeds("towers, from 30 m/s", strong(hours, 30))
    core = hours[hours.core]
    print_speeds(f"towers, in the core of a storm under {WEAK_STORM} m/s", core[core.max_wind < WEAK_STORM])
    print_speeds("towers, in the core of a stronger storm", core[core.max_wind >= WEAK_STORM])
    print_ratio("high towers over low", hours[hours.height_m > HIGH_TOWER], hours[hours.height_m < HIGH_TOWER], ["storm", "time"])
    for is_fowey, rows in strong(hours, 10).dropna(subset=["direction_deg"]).groupby(hours.site == "FWYF1"):
        print_inflow("Fowey Rocks" if is_fowey else "the other towers", rows)
    gusty = strong(hours, 15).dropna(subset=["gust_ms"])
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
        for low in 10, 50:
            print_ratio(f"sondes, 150 m over {low} m, {name}", rows[rows.height_m == 150], rows[rows.height_m == low], ["sonde"])
    print_inflow("sondes at 10 m, beyond 30 km", levels[(radius >= 30e3) & (levels.height_m == 10)])


def airports(folder: Path) -> None:
    florida = read_observations(folder, "florida_asos_peaks").eval("is_whole = coverage >= 0.9 and broke_off == 0")
    harvey = read_observations(folder, "harvey_peaks").query("exposure == 'airport'").eval("is_whole = broke_off == 0")
    peaks = at_their_peaks(pd.concat([florida, harvey], ignore_index=True))
    whole = peaks[peaks.is_whole]
    print_speeds("airports", whole)
    print_speeds("the same, in the core", whole[whole.core])
    print_speeds(f"the same, from {STRONG_OVER_LAND} m/s", strong(whole, STRONG_OVER_LAND))
    print_excess(f"airports from {STRONG_OVER_LAND} m/s", strong(whole, STRONG_OVER_LAND))
    gusts = whole.dropna(subset=["gust_ms"])
    error = gusts.hbl_gust - gusts.gust_ms
    print_row("peak gust, airports", len(gusts), f"{gusts.gust_ms.mean():.0f}", bias(gusts, error), rms(gusts, error))
    design = peaks[peaks.hbl >= DESIGN_OVER_LAND]
    print_row(f"records where hbl has {DESIGN_OVER_LAND} m/s, and whole ones among them", len(design), design.is_whole.sum())

    # Directions count in the first two days after landfall.
    timed = harvey.dropna(subset=["direction_deg", "time"]).query("time < '2017-08-27T12'")
    print_inflow("Harvey's airports", at_their_times(timed, is_land=True).query("radius < 250e3"))


if __name__ == "__main__":
    for score in (towers, sondes, airports):
        score(Path(sys.argv[1]))
