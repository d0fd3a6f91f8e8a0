"""Scores hbl storm against buoy records: buoys.py FOLDER"""

import sys
from pathlib import Path

import pandas as pd

from bootstrap import bias, rms
from product import bias_and_rms, has_radii, hbl, print_row


def paired(folder: str, record: pd.DataFrame) -> pd.DataFrame:
    """The record beside the model, in the hours when a tropical storm is within 300 km."""
    buoy = record.iloc[0]
    track = next(Path(folder, "tracks").glob(f"{buoy.storm}.*"))
    model = hbl("storm", track, "--site", f"{buoy.lat},{buoy.lon}", "--heights", buoy.height_m, "--step", "10min")
    both = record.merge(model.drop(columns=["storm", "site"]), on="time", suffixes=("", "_model")).fillna({"flags": ""})
    return both[~both["flags"].str.contains("far|not-tropical")]


def main(folder: str) -> None:
    records = pd.read_csv(Path(folder, "buoys.csv")).groupby(["storm", "site"])
    hours = pd.concat(paired(folder, record) for _, record in records).reset_index(drop=True)
    sized = has_radii(hours.storm)
    groups = {"with radii": sized, "without radii": ~sized, "in the core, all": hours["flags"].str.contains("core")}
    for name, chosen in groups.items():
        rows = hours[chosen]
        peaks = rows.groupby(["storm", "site"])[["speed_ms", "speed_ms_model"]].max()
        turn = ((rows.direction_deg_model - rows.direction_deg + 180) % 360 - 180)[rows.speed_ms >= 10]
        error = rows.speed_ms_model - rows.speed_ms
        peak = bias_and_rms(peaks.speed_ms_model - peaks.speed_ms, 1)
        print_row(name, rows.storm.nunique(), len(rows), bias(rows, error), rms(rows, error), peak, bias_and_rms(turn, 0))


if __name__ == "__main__":
    main(*sys.argv[1:])
