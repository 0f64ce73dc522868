"""Makes a supplier's settlement files, and works out in whole numbers what volumes they come to."""

import random
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

from made_scheme import RUN_DELAYS, thousandths, write, write_scheme

GROUPS = [f"_{letter}" for letter in "ABCDEFGHJKLMNP"]
FLOWS_START = date(2022, 11, 1)  # No clock changes for twenty weeks.

Volumes = dict[tuple[str, str], Decimal]  # kWh by day and run
SettlementClass = tuple[int, int, int]  # profile class, SSC and TPR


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
