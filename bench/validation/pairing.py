"""Sets hbl storm and the simple models beside a station's observations."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from product import hbl, listed
from simple_models import OPEN_LAND, read_track, seconds, simple_winds

# The WMO's factors from the 10-minute mean over land to the peak of so many seconds within it.
PEAK_OVER_MEAN = {60: 1.16, 120: 1.09, 360: 1.02, 600: 1.0}


def read_observations(folder: Path, name: str) -> pd.DataFrame:
    rows = pd.read_csv(folder / f"{name}.csv", dtype={"site": str})
    return rows.assign(seconds=seconds(rows.time), track=[folder / "tracks" / f"{storm}.txt" for storm in rows.storm])


def modelled(track: Path, rows: pd.DataFrame, is_land: bool, *flags: str) -> pd.DataFrame:
    """What hbl gives at the rows' sites and heights, indexed by those."""
    with tempfile.TemporaryDirectory() as folder:
        sites = Path(folder, "sites.csv")
        rows[["site", "lat", "lon"]].drop_duplicates("site").to_csv(sites, index=False)
        surface = OPEN_LAND if is_land else "sea"
        winds = hbl("storm", track, "--sites", sites, "--surface", surface, "--heights", listed(rows.height_m.unique()), *flags)
    winds = winds.astype({"site": str}).assign(seconds=seconds(winds.time), core=winds["flags"].fillna("").str.contains("core"))
    return winds.set_index(["site", "z_m"]).sort_index()


def at_their_times(observations: pd.DataFrame, is_land: bool) -> pd.DataFrame:
    """The models at the time of each observation."""
    parts = []
    for (track, _), rows in observations.groupby(["track", "height_m"]):
        series = modelled(track, rows, is_land, "--step", "10min", "--range", "330km", "--turbulence")
        for key, own in rows.groupby(["site", "height_m"]):
            winds = series.loc[key].sort_values("seconds")
            names = ["speed_ms", "east_ms", "north_ms", "turbulence_intensity", "core"]
            speed, east, north, intensity, core = (np.interp(own.seconds, winds.seconds, winds[name]) for name in names)
            direction = np.degrees(np.arctan2(-east, -north))
            parts.append(own.assign(hbl=speed, hbl_direction=direction, intensity=intensity, core=core > 0.5))
    paired = pd.concat(parts)
    simple = pd.concat(simple_winds(read_track(track), rows, is_land) for track, rows in paired.groupby("track"))
    return paired.join(simple).assign(observed=paired.speed_ms)


def at_their_peaks(observations: pd.DataFrame) -> pd.DataFrame:
    """Each model's greatest wind over open land, beside the greatest that was observed."""
    paired = []
    for path, rows in observations.groupby("track"):
        track = read_track(path)
        means = modelled(path, rows, True, "--peaks")
        gusts = modelled(path, rows, True, "--peaks", "--averaging", "3s")
        quarter_hours = pd.DataFrame({"seconds": np.arange(track.index[0], track.index[-1], 900)})
        for row in rows.to_dict("records"):
            key = (row["site"], row["height_m"])
            simple = simple_winds(track, quarter_hours.assign(lat=row["lat"], lon=row["lon"], height_m=row["height_m"]), True)
            greatest = simple[simple.radius < 600e3][["holland", "rankine"]].max()
            peaks = {"hbl": means.speed_ms[key], "hbl_gust": gusts.speed_ms[key], "core": means.core[key]}
            paired.append({**row, **greatest, **peaks, "observed": row["speed_ms"] / PEAK_OVER_MEAN[row["averaging_s"]]})
    return pd.DataFrame(paired).dropna(subset=["hbl"])
