#!/usr/bin/python3
"""Measures Tallywatt beside other tools, checks that their answers agree, and prints a table in Markdown.

The exit status is 1 if an answer is wrong or a target is missed.
"""

import argparse
import csv
import os
import random
import shutil
import sys
import tempfile
from collections import defaultdict
from datetime import timedelta
from decimal import Decimal
from pathlib import Path

import made_data
from made_data import Volumes
from measure import Command, Cost, Work, compare, run

HERE = Path(__file__).resolve().parent
VIEW = ["--as-of", "2025-09-01", "--format", "csv"]
DIFFERENCE_ITEMS = ("base_support", "volume_reconciliation")


def rows(cost: Cost) -> list[dict[str, str]]:
    return list(csv.DictReader(cost.output.splitlines()))


def size_mb(path: Path) -> float:
    return sum(file.stat().st_size for file in (path, *path.rglob("*")) if file.is_file()) / 1e6


def require(is_right: bool, what: str) -> None:
    if not is_right:
        raise SystemExit(f"Wrong answer: {what}")


def volumes_in(figures: Cost) -> Volumes:
    """Each run's line is the change from the run before."""
    lines = {row["part"]: Decimal(row["value"]) for row in rows(figures)
             if row["item"] == "line_volume" and row["party"] == "ALDR" and row["value"]}
    volumes: Volumes = {}
    for day in {part.split(".")[0] for part in lines}:
        total = Decimal(0)
        for name in made_data.RUN_DELAYS:
            total += lines.get(f"{day}.{name}", 0)
            volumes[day, name] = total
    return volumes


def with_fault(value: Decimal, kind: int) -> Decimal:
    """A reversed sign, a moved point, a missing day, or something that nothing explains."""
    return [-value, value * 10, (value * 6 / 7).quantize(Decimal("0.01")), value + Decimal("1234.57")][kind]


class Bench:
    def __init__(self, build: Path, scratch: Path, rounds: int) -> None:
        self.build, self.scratch, self.rounds = build, scratch, rounds
        self.tallywatt = build / "app/tallywatt"
        self.is_met = True
        self.sizes: list[str] = []

    def report(self, work: str, measured: str, target: str, is_met: bool) -> None:
        self.is_met &= is_met
        print(f"| {work} | {measured} | {target} | {'yes' if is_met else 'NO'} |", flush=True)

    def note_size(self, what: str, ledger: Path, sources: Path) -> None:
        self.sizes.append(f"| {what} | {size_mb(sources):,.1f} MB | {size_mb(ledger):,.1f} MB |")

    def importing(self, ledger: Path, folder: Path) -> Command:
        return [self.tallywatt, "import", ledger, folder]

    def import_and_figures(self, folder: Path) -> Work:
        ledger = folder.with_suffix(".tallywatt")
        return Work([self.importing(ledger, folder), [self.tallywatt, "figures", ledger, *VIEW]],
                    lambda: ledger.unlink(missing_ok=True))

    def flows(self) -> None:
        week, weeks, day = self.scratch / "week", self.scratch / "weeks", self.scratch / "day"
        supplier = made_data.Supplier()
        expected = supplier.write_days(week, made_data.days_from(made_data.FLOWS_START, 7))
        expected_of_ten = supplier.write_days(weeks, made_data.days_from(made_data.FLOWS_START, 70))
        supplier.write_days(day, [made_data.FLOWS_START + timedelta(70)])
        os.sync()

        ours, theirs, floor, ten = compare(
            self.rounds, self.import_and_figures(week), Work([[sys.executable, HERE / "pandas_baseline.py", week]]),
            Work([["openssl", "dgst", "-sha256", *(file for file in week.rglob("*") if file.is_file())]]),
            self.import_and_figures(weeks))
        require(volumes_in(ours) == expected and volumes_in(ten) == expected_of_ten, "the volumes are not exact")
        floats = {(row["day"], row["run"]): Decimal(row["kwh"]) for row in rows(theirs)}
        require(all(abs(floats[key] - kwh) < Decimal("0.001") for key, kwh in expected.items()), "pandas disagrees")

        speed, growth = theirs.seconds / ours.seconds, ten.seconds / ours.seconds
        self.report("`import` then `figures`, one week of flows",
                    f"{ours.seconds:.2f} s in {ours.peak_mb:.0f} MB: {speed:.1f} times as fast as pandas "
                    f"({theirs.seconds:.2f} s in {theirs.peak_mb:.0f} MB), and {ours.seconds / floor.seconds:.1f} "
                    "times the cost of only hashing the files",
                    "6 times pandas, under 100 MB", speed >= 6 and ours.peak_mb < 100)
        self.report("Ten such weeks", f"{ten.seconds:.2f} s in {ten.peak_mb:.0f} MB: {growth:.1f} times one week",
                    "at most 12 times, under 150 MB", growth <= 12 and ten.peak_mb < 150)
        self.note_size("One week of flows", week.with_suffix(".tallywatt"), week)
        self.note_size("Ten weeks", weeks.with_suffix(".tallywatt"), weeks)
        self.one_more_day(day, weeks.with_suffix(".tallywatt"))
        shutil.rmtree(weeks)

    def one_more_day(self, day: Path, full: Path) -> None:
        ledger = day.with_suffix(".tallywatt")

        def copy_full() -> None:
            shutil.copy(full, ledger)
            with ledger.open("rb+") as file:
                os.fsync(file.fileno())

        alone, added = compare(self.rounds, Work([self.importing(ledger, day)], lambda: ledger.unlink(missing_ok=True)),
                               Work([self.importing(ledger, day)], copy_full))
        ratio = added.seconds / alone.seconds
        self.report("One more day into that ledger", f"{added.seconds:.3f} s: {ratio:.1f} times an empty ledger",
                    "at most 2 times", ratio <= 2)

    def market(self, n_suppliers: int) -> tuple[Path, set[tuple[str, ...]]]:
        """A ledger whose statements are its own figures, with a fault in every second one; and where those are."""
        folder = self.scratch / f"market-{n_suppliers}"
        ledger = folder.with_suffix(".tallywatt")
        made_data.write_market(folder, folder.with_suffix(".journal"), n_suppliers)
        statements: dict[tuple[str, str], dict[str, Decimal]] = defaultdict(dict)
        for row in rows(run(*self.import_and_figures(folder).commands)):
            if row["item"] in (*DIFFERENCE_ITEMS, "support_reconciliation", "support_payment") and row["party"] != "MARKET":
                statements[row["party"], row["period"]][row["item"]] = Decimal(row["value"])

        generator = random.Random(4)
        planted: set[tuple[str, ...]] = set()
        for key, items in list(statements.items())[::2]:
            item = generator.choice(DIFFERENCE_ITEMS)
            if abs(items.get(item, Decimal(0))) > 100:
                wrong = with_fault(items[item], generator.randrange(4))
                items["support_payment"] += wrong - items[item]
                if item == "volume_reconciliation":
                    items["support_reconciliation"] += wrong - items[item]
                items[item] = wrong
                planted.add((*key, item))
        made_data.write(folder / "statements.csv",
                        ["scheme,party,period,item,value",
                         *(f"epg,{party},{period},{item},{value}"
                           for (party, period), items in statements.items() for item, value in items.items())])
        run(self.importing(ledger, folder / "statements.csv"))
        return ledger, planted

    def reconciling(self) -> None:
        (few, few_planted), (many, many_planted) = self.market(6), self.market(60)
        six, theirs, sixty = compare(
            self.rounds, Work([[self.tallywatt, "reconcile", few, *VIEW]]),
            Work([["hledger", "-f", few.with_suffix(".journal"), "balance", "volume", "-N", "-O", "csv"]]),
            Work([[self.tallywatt, "reconcile", many, *VIEW]]))

        for cost, planted in ((six, few_planted), (sixty, many_planted)):
            found = {(row["party"], row["period"], row["item"]) for row in rows(cost)
                     if row["status"] == "differs" and row["item"] in DIFFERENCE_ITEMS and row["cause"]}
            require(bool(found) and found == planted, "the differences are not the planted faults")
        totals: dict[str, Decimal] = defaultdict(Decimal)
        for row in rows(run([self.tallywatt, "figures", few, *VIEW])):
            if row["item"] == "line_volume":
                totals[f"volume:{row['party']}"] += Decimal(row["value"])
        require(totals == {row["account"]: Decimal(row["balance"]) for row in rows(theirs)}, "hledger disagrees")

        speed, growth = theirs.seconds / six.seconds, sixty.seconds / six.seconds
        self.report(f"`reconcile`, 6 suppliers and {len(few_planted):,} faults",
                    f"{six.seconds:.2f} s in {six.peak_mb:.0f} MB: {speed:.1f} times as fast as hledger "
                    f"({theirs.seconds:.2f} s in {theirs.peak_mb:.0f} MB)", "5 times hledger", speed >= 5)
        self.report(f"60 suppliers and {len(many_planted):,} faults",
                    f"{sixty.seconds:.2f} s in {sixty.peak_mb:.0f} MB: {growth:.1f} times 6 suppliers",
                    "at most 12 times, under 500 MB", growth <= 12 and sixty.peak_mb < 500)
        self.note_size("60 suppliers", many, many.with_suffix(""))
        self.window(many)

    def window(self, ledger: Path) -> None:
        probe = self.build / "tests/ui/stall"
        if not probe.exists():
            raise SystemExit(f"Build {probe} first.")
        stall_ms = min(float(run([HERE.parent / "ui/on-a-display", probe, ledger]).output.split()[0]) for _ in range(2))
        self.report("The window on 60 suppliers", f"longest stall {stall_ms:.0f} ms", "at most 100 ms", stall_ms <= 100)

    def tariffs(self) -> None:
        book, database = self.scratch / "book", self.scratch / "book.sqlite"
        made_data.write_tariff_book(book, 1_000_000)
        os.sync()
        ours, theirs = compare(self.rounds, self.import_and_figures(book),
                               Work([["sqlite3", database, f".import --csv '{book}/consumption.csv' consumption"]],
                                    lambda: database.unlink(missing_ok=True)))
        self.note_size("The tariff book", book.with_suffix(".tallywatt"), book)

        summed = run(["sqlite3", "-csv", "-header", database,
                      "SELECT party, tariff, register, [from], [to], decimal_sum(kwh) AS kwh, sum(customers) AS "
                      "customers FROM consumption GROUP BY 1, 2, 3, 4, 5"])
        (book / "consumption.csv").write_text(summed.output)
        from_sums = compare(1, self.import_and_figures(book))[0]
        require(from_sums.output == ours.output
                and any(row["item"] == "rtf_calculated" and Decimal(row["value"] or 0) for row in rows(ours)),
                "sqlite3's sums give other figures")

        speed = theirs.seconds / ours.seconds
        self.report("A tariff book of 1,000,000 rows, imported and totalled",
                    f"{ours.seconds:.2f} s in {ours.peak_mb:.0f} MB: {speed:.1f} times as fast as sqlite3's "
                    f"`.import` ({theirs.seconds:.2f} s)", "no slower, under 200 MB", speed >= 1 and ours.peak_mb < 200)


def main() -> int:
    parts = {"flows": Bench.flows, "reconcile": Bench.reconciling, "tariffs": Bench.tariffs}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=HERE.parent.parent / "build", help="the build folder")
    parser.add_argument("--only", choices=parts, help="run one part")
    parser.add_argument("--rounds", type=int, default=5, help="how often to time each command")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory(prefix="tallywatt-bench-") as scratch:
        bench = Bench(options.build, Path(scratch), options.rounds)
        print("| Work | Measured | Target | Met |\n|---|---|---|---|", flush=True)
        for name, part in parts.items():
            if options.only in (None, name):
                part(bench)
    print("\n| Ledger | Its sources | Its size |\n|---|---|---|", *bench.sizes, sep="\n")
    return 0 if bench.is_met else 1


if __name__ == "__main__":
    sys.exit(main())
