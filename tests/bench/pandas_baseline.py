#!/usr/bin/python3
"""Prints each day's support volume in kWh, as an analyst might work it out: in floats, unchecked and unstored."""

import sys
from pathlib import Path
from typing import Any

import pandas

KEY = ["day", "group", "profile_class", "ssc", "tpr"]
UNMETERED_SSCS = [*range(428, 432), *range(925, 929)]


def coefficients(path: Path) -> Any:
    table = pandas.read_csv(path)
    table = table[table["PROFILE_CLASS_ID"].isin([1, 2])]
    keys = table.iloc[:, :5].set_axis(["profile_class", "group", "ssc", "tpr", "day"], axis="columns")
    return keys.assign(share=table.iloc[:, 5:].sum(axis="columns"))


def matrix(paths: list[Path]) -> Any:
    rows = []
    for path in paths:
        _, about, _, *records = (line.split("|") for line in path.read_text().splitlines())
        place = (f"{about[1][:4]}-{about[1][4:6]}-{about[1][6:]}", about[5])
        rows += [
            (*place, int(record[1]), int(record[4]), int(record[5]), about[2], float(record[9]) + float(record[10]))
            for record in records[:-1]
        ]
    return pandas.DataFrame(rows, columns=[*KEY, "run", "yearly_mwh"])


def main(folder: Path) -> None:
    shares = pandas.concat(coefficients(path) for path in folder.glob("flows/D0018*"))
    lines = matrix(list(folder.glob("flows/D0041*")))
    lines = lines[~lines["ssc"].isin(UNMETERED_SSCS)].merge(shares, on=KEY)
    profiled = lines.assign(mwh=lines["yearly_mwh"] * lines["share"])
    metered = pandas.read_csv(folder / "half-hourly.csv").query("ccc in (42, 45)")
    both = pandas.concat([profiled, metered.rename(columns={"settlement_date": "day"})])
    (both.groupby(["day", "run"])["mwh"].sum() * 1000).rename("kwh").to_csv(sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
