"""Two simple models of a storm's wind, with usual constants and none fitted: Holland's profile (1980), and a Rankine vortex.

Both add half of the storm's motion, turn the wind inward by 20 degrees at sea and 30 over land, take 0.81 of the sea's wind
for open land, and follow a logarithmic law up to 500 m. They are for northern storms.
"""

from pathlib import Path

import numpy as np
import pandas as pd

KNOT = 1852 / 3600
MILE = 1852.0
DEGREE = 111_200.0
HOUR = 3600.0
MEAN_SHARE = 0.93
SURFACE_SHARE = 0.8
SEA_ROUGHNESS = 0.002
OPEN_LAND = 0.03
ISOTACHS = (34, 50, 64)
RADII = [f"r{isotach}_{quadrant}" for isotach in ISOTACHS for quadrant in range(4)]


def seconds(times: pd.Series) -> pd.Series:
    return (pd.to_datetime(times, utc=True) - pd.Timestamp(0, tz="UTC")).dt.total_seconds()


def turn(degrees: pd.Series) -> pd.Series:
    """An angle between -180 and 180."""
    return (degrees + 180) % 360 - 180


def read_track(path: Path) -> pd.DataFrame:
    """One storm of HURDAT2 in SI, indexed by seconds. What is missing is NaN."""
    names = ["day", "minute", "mark", "status", "lat", "lon", "wind", "pressure", *RADII, "rmw"]
    rows = pd.read_csv(path, skiprows=1, names=names, skipinitialspace=True, dtype={"day": str, "minute": str}, na_values=[-99, -999])
    track = rows[[*RADII, "rmw"]] * MILE
    track["wind"] = rows.wind * KNOT
    track["pressure"] = rows.pressure * 100
    track["lat"] = rows.lat.str[:-1].astype(float)
    track["lon"] = rows.lon.str[:-1].astype(float) * np.where(rows.lon.str[-1] == "W", -1, 1)
    return track.set_index(seconds(rows.day + "T" + rows.minute))


def storm_at(track: pd.DataFrame, times: pd.Series) -> pd.DataFrame:
    """The track between its fixes. A value counts only within six hours of a fix that has it."""
    storm = pd.DataFrame(np.nan, index=times.index, columns=track.columns)
    for name in track.columns:
        known = track[name].dropna()
        if len(known):
            is_near = np.abs(np.subtract.outer(times.values, known.index.values)).min(axis=1) <= 6 * HOUR
            storm[name] = np.where(is_near, np.interp(times, known.index, known), np.nan)
    for name in ("lat", "lon"):
        moved = np.interp(times + 3 * HOUR, track.index, track[name]) - np.interp(times - 3 * HOUR, track.index, track[name])
        storm[f"{name}_speed"] = moved * DEGREE / (6 * HOUR)
    storm["lon_speed"] *= np.cos(np.radians(storm.lat))

    # Willoughby, Darling and Rahn (2006).
    storm["rmw"] = storm.rmw.fillna(46.4e3 * np.exp(-0.0155 * storm.wind + 0.0169 * storm.lat))
    storm["own_wind"] = np.maximum(1, storm.wind - np.hypot(storm.lon_speed, storm.lat_speed) / 2)
    return storm


def holland(storm: pd.DataFrame, radius: pd.Series) -> pd.Series:
    gradient_wind = storm.own_wind * MEAN_SHARE / SURFACE_SHARE
    deficit = np.maximum(101_300 - storm.pressure, 100)
    b = (1.15 * np.e * gradient_wind**2 / deficit).clip(1, 2.5).fillna(1.3)
    shape = (storm.rmw / radius) ** b
    rotation = SURFACE_SHARE * 7.292e-5 * np.sin(np.radians(storm.lat)) * radius
    return np.sqrt(storm.own_wind**2 * shape * np.exp(1 - shape) + rotation**2) - rotation


def rankine(storm: pd.DataFrame, radius: pd.Series, bearing: pd.Series, carried: pd.Series) -> pd.Series:
    """Its decay is the least-squares one through the radii of the nearest quadrants, with a weak pull towards 0.5."""
    stiffness = pd.Series(0.1, index=storm.index)
    pull = 0.5 * stiffness
    for quadrant in range(4):
        weight = np.maximum(0, np.cos(np.radians(bearing - 45 - 90 * quadrant))) ** 2
        for isotach in ISOTACHS:
            spread = np.log((0.85 * storm[f"r{isotach}_{quadrant}"] / storm.rmw).clip(lower=1).fillna(1))
            pull += weight * spread * np.log(storm.own_wind / np.maximum(3, isotach * KNOT - carried))
            stiffness += weight * spread**2
    decay = (pull / stiffness).clip(0.1, 1)
    return storm.own_wind * np.minimum(radius / storm.rmw, (storm.rmw / radius) ** decay)


def simple_winds(track: pd.DataFrame, places: pd.DataFrame, is_land: bool) -> pd.DataFrame:
    """The 10-minute speeds, the radius and the bearing from the centre, at rows of seconds, lat, lon and height_m."""
    storm = storm_at(track, places.seconds)
    east = (places.lon - storm.lon) * DEGREE * np.cos(np.radians((places.lat + storm.lat) / 2))
    north = (places.lat - storm.lat) * DEGREE
    radius = np.maximum(100, np.hypot(east, north))
    bearing = np.degrees(np.arctan2(east, north))
    heading = np.radians(bearing - 90 - (30 if is_land else 20))
    carried = (storm.lon_speed * np.sin(heading) + storm.lat_speed * np.cos(heading)) / 2

    roughness = OPEN_LAND if is_land else SEA_ROUGHNESS
    profile = np.log(places.height_m.clip(upper=500) / roughness) / np.log(10 / roughness)
    factor = MEAN_SHARE * (0.81 if is_land else 1) * profile

    def moving(own: pd.Series) -> pd.Series:
        return factor * np.hypot(own * np.sin(heading) + storm.lon_speed / 2, own * np.cos(heading) + storm.lat_speed / 2)

    speeds = {"holland": moving(holland(storm, radius)), "rankine": moving(rankine(storm, radius, bearing, carried))}
    return pd.DataFrame({**speeds, "radius": radius, "bearing": bearing, "max_wind": storm.wind})
