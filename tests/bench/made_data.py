"""Makes the benchmark's files from a fixed seed, and works out in whole numbers what they should come to."""

import random
from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

GROUPS = [f"_{letter}" for letter in "ABCDEFGHJKLMNP"]
RUN_DELAYS = {"II": 6, "SF": 21, "R1": 51, "R2": 114, "R3": 212, "RF": 410}
SCHEME_START = date(2022, 10, 1)
SCHEME_END = date(2024, 3, 31)
FLOWS_START = date(2022, 11, 1)  # No clock changes for twenty weeks.
QUARTER_RATES = {"2022-Q4": "17.25", "2023-Q1": "31.5", "2023-Q2": "16.75", "2023-Q3": "1.25", "2023-Q4": "1.5",
                 "2024-Q1": "1.75"}

Volumes = dict[tuple[str, str], Decimal]  # kWh by day and run
SettlementClass = tuple[int, int, int]  # profile class, SSC and TPR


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


def sealed(records: list[str]) -> list[str]:
    """Adds a Pool trailer to a flow."""
    words = 0
    for record in records:
        words ^= int.from_bytes(record.encode(), "little")
    checksum = 0
    for shift in range(0, words.bit_length(), 32):
        checksum ^= words >> shift & 0xFFFFFFFF
    return [*records, f"ZPT|{len(records) + 1}|{int.from_bytes(checksum.to_bytes(4, 'little'), 'big')}"]


class Supplier:
    """A day is one D0018 table of 19,600 rows, and a D0041 for each of 6 runs, 14 groups and 2 aggregators."""

    def __init__(self) -> None:
        self.random = random.Random(1)
        self.classes = [(1 + index // 350, 300 + index % 350 * 2, 1 + index % 350 * 7) for index in range(1400)]
        self.used = sorted(self.random.sample(self.classes[:700], 22) + self.random.sample(self.classes[700:], 17))
        self.profiles = [self.profile() for _ in range(2000)]

    def profile(self) -> tuple[str, int]:
        values = [self.random.randrange(10**9) if period < 34 else 0 for period in range(48)]
        return ",".join(f"0.{value:013}" for value in values) + ",,", sum(values)

    def write_coefficients(self, folder: Path, day: date) -> dict[tuple[str, SettlementClass], int]:
        keys = [(group, settlement_class) for group in GROUPS for settlement_class in self.classes]
        profiles = dict(zip(keys, self.random.choices(self.profiles, k=len(keys))))
        write(folder / f"flows/D0018_{day:%Y%m%d}.csv",
              ["PROFILE_CLASS_ID,GSP_GROUP_ID,STD_SETTLEMENT_CONFIG_ID,TIME_PATTERN_REGIME_ID,SETTLEMENT_DATE,"
               + ",".join(f"PPC_{period}" for period in range(1, 51)),
               *(f"{profile_class},{group},{ssc:04},{tpr:05},{day},{cells}"
                 for (group, (profile_class, ssc, tpr)), (cells, _) in profiles.items())])
        return {key: total for key, (_, total) in profiles.items()}

    def write_matrix(self, folder: Path, day: date, run: str, group: str, aggregator: str,
                     shares: dict[tuple[str, SettlementClass], int]) -> int:
        """Returns its domestic volume, in units of 10^-13 kWh."""
        records = [f"ZHD|D0041001|B|{aggregator}|X|ALDR|{day:%Y%m%d}063000", f"ZPD|{day:%Y%m%d}|{run}|D|1|{group}",
                   "SUP|ALDR"]
        volume = 0
        for profile_class, ssc, tpr in self.used:
            for llfc in ("100", "A11"):
                advance, estimate = self.random.getrandbits(22), self.random.getrandbits(23)
                records.append(f"SPM|{profile_class}|DNO1|{llfc}|{ssc:04}|{tpr:05}|2|0|{advance // 3000}|"
                               f"{thousandths(advance)}|{thousandths(estimate)}|{estimate // 3000}|0.000|0")
                if profile_class <= 2 and not (428 <= ssc <= 431 or 925 <= ssc <= 928):
                    volume += (advance + estimate) * shares[group, (profile_class, ssc, tpr)]
        write(folder / f"flows/D0041_{day:%Y%m%d}_{run}{group}_{aggregator}.txt", sealed(records))
        return volume

    def write_days(self, folder: Path, days: list[date]) -> Volumes:
        volumes: Volumes = {}
        metered = ["mpid,settlement_date,run,gsp_group,bm_unit,ccc,mwh"]
        for day in days:
            shares = self.write_coefficients(folder, day)
            for run in RUN_DELAYS:
                volume = 0
                for group in GROUPS:
                    volume += sum(self.write_matrix(folder, day, run, group, aggregator, shares)
                                  for aggregator in ("AGG0", "AGG1"))
                    for component in (1, 42, 43, 45):
                        kwh = self.random.randrange(9000)
                        metered.append(f"ALDR,{day},{run},{group},2_{group}ALDR000,{component},{thousandths(kwh)}")
                        volume += kwh * 10**13 if component in (42, 45) else 0
                volumes[str(day), run] = Decimal(volume).scaleb(-13)
        write(folder / "half-hourly.csv", metered)
        write(folder / "calendar.csv",
              ["settlement_date,run,run_date",
               *(f"{day},{run},{day + timedelta(delay)}" for day in days for run, delay in RUN_DELAYS.items())])
        write_scheme(folder, ["ALDR"], FLOWS_START)
        return volumes


def write_market(folder: Path, journal: Path, n_suppliers: int) -> None:
    """Every run of every day of the scheme, and a journal with one transaction for each of those rows."""
    generator = random.Random(2)
    parties = [f"S{number:03}" for number in range(n_suppliers)]
    rows = ["party,settlement_date,run,run_date,nhh_kwh,hh_kwh"]
    transactions = []
    for party in parties:
        for day in days_from(SCHEME_START, (SCHEME_END - SCHEME_START).days + 1):
            usual, before = generator.randrange(10**8, 10**9), 0
            for run, delay in RUN_DELAYS.items():
                profiled, metered = usual + generator.randrange(10**6), generator.randrange(10**6)
                rows.append(f"{party},{day},{run},{day + timedelta(delay)},{thousandths(profiled)},"
                            f"{thousandths(metered)}")
                transactions.append(f"{day} {run}\n  volume:{party}  {Decimal(profiled + metered - before).scaleb(-3)}"
                                    "\n  scheme\n")
                before = profiled + metered
    write(folder / "volumes.csv", rows)
    write(journal, transactions)
    periods = [SCHEME_START, *(date(2022, 10, 4) + timedelta(weeks=week) for week in range(78))]
    write_scheme(folder, parties, SCHEME_START,
                 (f"{period + timedelta(14)},{party},rtf,{period},-{generator.randrange(1000, 9000)}.50,"
                  for party in parties for period in periods))


def write_tariff_book(folder: Path, n_rows: int) -> None:
    """Forty tariffs, and a row for each account and month."""
    generator = random.Random(3)
    months = [("2022-10-01", "2022-10-31"), ("2022-11-01", "2022-11-30"), ("2022-12-01", "2022-12-31"),
              ("2023-01-01", "2023-01-31"), ("2023-02-01", "2023-02-28")]
    write_scheme(folder, ["ALDR"], SCHEME_START)
    write(folder / "floors.csv", ["quarter,rtf_category,floor", *(f"{quarter},_A,33.5" for quarter in QUARTER_RATES)])
    write(folder / "tariffs.csv",
          ["party,tariff,register,from,to,kind,payment_class,rtf_category,contract_date,base_rate,base_standing",
           *(f"ALDR,T{tariff:02},day,{SCHEME_START},{SCHEME_END},fixed,other,_A,2022-06-01,{30 + tariff}.25,45"
             for tariff in range(40))])
    write(folder / "consumption.csv",
          ["party,account,tariff,register,from,to,kwh,customers",
           *(f"ALDR,{10000000 + account},T{account * 7 % 40:02},day,{first},{last},"
             f"{generator.randrange(50, 900)}.{generator.randrange(10)},1"
             for account in range(n_rows // len(months)) for first, last in months)])
