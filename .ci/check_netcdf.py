"""Opens the NetCDF file of `hbl solve -n 0.25,0.6 --method newton` as a user of xarray would."""

import math
import sys

import xarray

with xarray.open_dataset(sys.argv[1]) as winds:
    assert dict(winds.sizes) == {"column": 2, "level": 200}
    assert list(winds["status"].values) == ["physical", "no-solution"]
    assert winds.attrs["method"] == "newton" and winds.attrs["points"] == 200 and winds.attrs["version"] and winds.attrs["device"]
    assert all(variable.attrs["long_name"] for variable in winds.variables.values())
    assert winds["speed_ms"].attrs["units"] == "m s-1"

    # The jet is SciPy's.
    assert math.isclose(winds["jet_speed_ms"].sel(column=1), 41.99, abs_tol=1e-5)
    assert math.isclose(winds["speed_ms"].sel(column=1).max(), 41.99, abs_tol=1e-2)
    assert winds["speed_ms"].sel(column=2).isnull().all()
