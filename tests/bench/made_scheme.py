"""The dates, rates and small sheets that all of the benchmark's ledgers share."""

from collections.abc import Iterable
from datetime import date, timedelta
from pathlib import Path

RUN_DELAYS = {"II": 6, "SF": 21, "R1": 51, "R2": 114, "R3": 212, "RF": 410}
SCHEME_START = date(2022, 10, 1)
SCHEME_END = date(2024, 3, 31)
SCHEME_DAYS = (SCHEME_END - SCHEME_START).days + 1
PERIOD_STARTS = [SCHEME_START, *(date(2022, 10, 4) + timedelta(weeks=week) for week in range(78))]
QUARTER_RATES = {"2022-Q4": "17.25", "2023-Q1": "31.5", "2023-Q2": "16.75", "2023-Q3": "1.25", "2023-Q4": "1.5",
                 "2024-Q1": "1.75"}


def quarter_of(day: date) -> str:
    return f"{day.year}-Q{(day.month + 2) // 3}"


def write(path: Path, lines: Iterable[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w") as file:
        file.writelines(f"{line}\n" for line in lines)


def days_from(first: date, count: int) -> list[date]:
    return [first + timedelta(offset) for offset in range(count)]


def thousandths(number: int) -> str:
    return f"{number // 1000}.{number % 1000:03}"


def write_scheme(folder: Path, parties: list[str], acceded: date, notices: Iterable[str] = ()) -> None:
    write(folder / "parties.csv",
          ["party,name,mpids,acceded", *(f"{party},{party} Energy,{party},{acceded}" for party in parties)])
    write(folder / "rates.csv",
          ["quarter,payment_class,support_rate,standing_charge_rate",
           *(f"{quarter},all,{rate},0" for quarter, rate in QUARTER_RATES.items())])
    write(folder / "notices.csv",
          ["date,party,notice,period,value,effective", f"2022-11-29,,extension,,,{SCHEME_END}", *notices])
