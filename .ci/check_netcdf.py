"""Opens the files that check-netcdf writes, as a user of xarray would."""

import math

import xarray

with xarray.open_dataset("winds.nc") as winds:
    assert dict(winds.sizes) == {"column": 2, "level": 200}
    assert list(winds["status"].values) == ["physical", "no-solution"]
    assert winds.attrs["method"] == "newton" and winds.attrs["points"] == 200 and winds.attrs["version"] and winds.attrs["device"]
    assert all(variable.attrs["long_name"] for variable in winds.variables.values())
    assert winds["speed_ms"].attrs["units"] == "m s-1"

    # The jet is SciPy's.
    assert math.isclose(winds["jet_speed_ms"].sel(column=1), 41.99, abs_tol=1e-5)
    assert math.isclose(winds["speed_ms"].sel(column=1).max(), 41.99, abs_tol=1e-2)
    assert winds["speed_ms"].sel(column=2).isnull().all()

with xarray.open_dataset("heights.nc") as winds:
    assert (winds["speed_ms"].sel(z_m=10) < winds["speed_ms"].sel(z_m=150)).all()

# The storm crosses the dateline at 100 kt, and the 10-minute wind is 0.93 of that.
with xarray.open_dataset("map.nc") as peaks:
    assert math.isclose(peaks["speed_ms"].sel(z_m=10, lon=180).max(), 0.93 * 51.44, rel_tol=0.02)
    assert peaks.attrs["storms"] == "dateline" and peaks["speed_ms"].attrs["cell_methods"] == "time: maximum"

# In a record of one year and one storm, the 1-year wind is that storm's peak, and there is no 2-year wind.
with xarray.open_dataset("map.nc") as peaks, xarray.open_dataset("hazard.nc") as hazard:
    assert hazard["speed_ms"].dims == ("period_years", "z_m", "lat", "lon")
    assert (hazard["speed_ms"].sel(period_years=1) == peaks["speed_ms"]).all()
    assert hazard["speed_ms"].sel(period_years=2).isnull().all() and (hazard["flags"].sel(period_years=2) == 3).all()

with xarray.open_dataset("series.nc") as series:
    morning = series.swap_dims(point="valid_time").sel(valid_time=slice("2031-09-14 05:00", "2031-09-14 06:00"))
    assert list(morning["time"].values) == 2 * ["2031-09-14T05:00Z"] + 2 * ["2031-09-14T06:00Z"]
    assert (morning["lat"] == 20.5).all() and (morning["lon"] == -179.9).all() and series.attrs["featureType"] == "point"

with xarray.open_dataset("rings.nc") as vortex:
    assert vortex["z_m"].attrs["positive"] == "up"

with xarray.open_dataset("long.nc") as long:
    assert long["H_he"].attrs["original_name"] == "Höhe"
    assert [*long.attrs["heights_m_1"], *long.attrs["heights_m_2"]] == list(range(1, 10001))
