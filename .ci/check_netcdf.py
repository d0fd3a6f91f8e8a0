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
