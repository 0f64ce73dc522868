"""Makes tariff books of two shapes, and works out in exact fractions what support they give back."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, islice, pairwise
from pathlib import Path

from made_scheme import (PERIOD_STARTS, QUARTER_RATES, SCHEME_DAYS, SCHEME_END, SCHEME_START, days_from, quarter_of,
                         write, write_scheme)

FLOOR = Fraction("33.5")
BASE_RATES = [f"{pence}.25" for pence in range(30, 70, 4)]
DAYS = days_from(SCHEME_START, SCHEME_DAYS)

Bill = tuple[int, int, str, int, int]  # account, tariff, register, and the places in DAYS of its first and last days


def monthly_bills(generator: random.Random, n_tariffs: int) -> Iterator[Bill]:
    starts = [place for place, day in enumerate(DAYS) if day.day == 1] + [SCHEME_DAYS]
    for account in range(10**7, 10**8):
        tariff = generator.randrange(n_tariffs)
        for first, end in pairwise(starts):
            yield account, tariff, "day", first, end - 1


def bills_between_readings(generator: random.Random, n_tariffs: int) -> Iterator[Bill]:
    """Each account's meter is read on days of its own, four to fourteen weeks apart. One in five has two registers."""
    for account in range(10**7, 10**8):
        tariff, first = generator.randrange(n_tariffs), 0
        while first < SCHEME_DAYS:
            end = min(first + generator.randrange(28, 99), SCHEME_DAYS)
            for register in registers_of(tariff):
                yield account, tariff, register, first, end - 1
            first = end


def registers_of(tariff: int) -> list[str]:
    return ["day", "night"] if tariff >= 40 and tariff % 5 == 0 else ["day"]


@dataclass
class Shape:
    description: str
    bills: Callable[[random.Random, int], Iterator[Bill]]
    n_tariffs: int
    date_format: str
    is_shuffled: bool


MONTHLY = Shape("by month, in order", monthly_bills, 40, "%Y-%m-%d", False)
IRREGULAR = Shape("each account's own dates, shuffled", bills_between_readings, 200, "%d/%m/%Y", True)


def pence_given_back(base_rate: str, day: date) -> Fraction:
    """9.3.1: the Support Rate less the Tariff Reduction, which stops at the floor."""
    support_rate = Fraction(QUARTER_RATES[quarter_of(day)])
    return support_rate - min(support_rate, max(Fraction(base_rate) - FLOOR, Fraction(0)))


def amounts_given_back(steps: dict[tuple[str, int], list[int]]) -> dict[str, Decimal]:
    """By period. For each base rate and length of bill, steps has each day's change in the tenths of a kWh billed."""
    daily_kwh = {base_rate: [Fraction(0)] * SCHEME_DAYS for base_rate in BASE_RATES}
    for (base_rate, length), changes in steps.items():
        for place, tenths in enumerate(accumulate(changes[:SCHEME_DAYS])):
            daily_kwh[base_rate][place] += Fraction(tenths, 10 * length)

    pence = [sum(pence_given_back(base_rate, day) * kwh[place] for base_rate, kwh in daily_kwh.items())
             for place, day in enumerate(DAYS)]
    starts = [DAYS.index(start) for start in PERIOD_STARTS] + [SCHEME_DAYS]
    return {str(DAYS[first]): -Decimal(int(sum(pence[first:end]) + Fraction(1, 2))).scaleb(-2)
            for first, end in pairwise(starts)}


def write_book(folder: Path, shape: Shape, n_rows: int) -> dict[str, Decimal]:
    """Returns each period's RTF Adjustment Amount."""
    generator = random.Random(3)
    base_rates = [generator.choice(BASE_RATES) for _ in range(shape.n_tariffs)]
    write_scheme(folder, ["ALDR"], SCHEME_START)
    write(folder / "floors.csv", ["quarter,rtf_category,floor", *(f"{quarter},_A,33.5" for quarter in QUARTER_RATES)])
    write(folder / "tariffs.csv",
          ["party,tariff,register,from,to,kind,payment_class,rtf_category,contract_date,base_rate,base_standing",
           *(f"ALDR,FIX{tariff:03},{register},{SCHEME_START},{SCHEME_END},fixed,other,_A,2022-06-01,{base_rate},45"
             for tariff, base_rate in enumerate(base_rates) for register in registers_of(tariff))])

    spelt = [f"{day:{shape.date_format}}" for day in DAYS]
    steps: dict[tuple[str, int], list[int]] = defaultdict(lambda: [0] * (SCHEME_DAYS + 1))
    rows = []
    for account, tariff, register, first, last in islice(shape.bills(generator, shape.n_tariffs), n_rows):
        tenths = generator.getrandbits(13)
        changes = steps[base_rates[tariff], last - first + 1]
        changes[first] += tenths
        changes[last + 1] -= tenths
        rows.append(f"ALDR,{account},FIX{tariff:03},{register},{spelt[first]},{spelt[last]},{tenths // 10}."
                    f"{tenths % 10},{'1' if register == 'day' else ''}")
    if shape.is_shuffled:
        generator.shuffle(rows)
    write(folder / "consumption.csv", ["party,account,tariff,register,from,to,kwh,customers", *rows])
    return amounts_given_back(steps)
