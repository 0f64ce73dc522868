#!/usr/bin/python3
"""Measures Tallywatt beside other tools, checks that their answers agree, and prints tables in Markdown.

The exit status is 1 if an answer is wrong or a target is missed.
"""

import argparse
import csv
import os
import shutil
import sys
import tempfile
from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from pathlib import Path

import made_flows
import made_market
import made_payments
import made_tariffs
from made_flows import FLOWS_START, Volumes
from made_scheme import RUN_DELAYS, days_from
from measure import Command, Cost, Work, compare, describe_machine, run

HERE = Path(__file__).resolve().parent
VIEW = ["--as-of", "2025-09-01", "--format", "csv"]


def rows(cost: Cost) -> list[dict[str, str]]:
    return list(csv.DictReader(cost.output.splitlines()))


def files_in(folder: Path) -> list[Path]:
    return [file for file in folder.rglob("*") if file.is_file()]


def ledger_of(folder: Path) -> Path:
    return folder.with_suffix(".tallywatt")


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
        for name in RUN_DELAYS:
            total += lines.get(f"{day}.{name}", 0)
            volumes[day, name] = total
    return volumes


def payments_in(database: Path, table: str) -> list[made_payments.Payment]:
    held = run(["sqlite3", "-readonly", "-csv", "-header", database, f"SELECT * FROM {table} ORDER BY reference"])
    return [(date.fromisoformat(row["date"]), row["scheme"], row["party"], Decimal(row["amount"]), row["reference"])
            for row in rows(held)]


class Market:
    """A ledger of that many suppliers, whose statements are nearly all wrong."""

    def __init__(self, bench: "Bench", n_suppliers: int, has_lines: bool = False) -> None:
        self.folder = bench.scratch / f"market-{n_suppliers}{'-lines' if has_lines else ''}"
        self.ledger, self.journal = ledger_of(self.folder), self.folder.with_suffix(".journal")
        self.has_lines = has_lines
        self.kwh = made_market.write_volumes(self.folder, self.journal, n_suppliers)
        figures = rows(compare(1, bench.import_and_figures(self.folder))[0])
        write_statements = made_market.write_full_statements if has_lines else made_market.write_statements
        self.planted = write_statements(self.folder / "statements.csv", figures)
        run(bench.importing(self.ledger, self.folder / "statements.csv"))
        self.reconciling = Work([[bench.tallywatt, "reconcile", self.ledger, *VIEW]])

        totals: dict[str, Decimal] = defaultdict(Decimal)
        for row in figures:
            if row["item"] == "line_volume":
                totals[row["party"]] += Decimal(row["value"])
        require(totals == self.kwh, "the suppliers' volumes are not exact")

    def check_causes(self, reconciliation: Cost) -> None:
        items, place = (("line_amount",), "part") if self.has_lines else (made_market.FAULTY_ITEMS, "item")
        found = {(row["party"], row["period"], row[place]): row["cause"] for row in rows(reconciliation)
                 if row["status"] != "agrees" and row["item"] in items}
        require(bool(found) and found == self.planted, "the differences and their causes are not the planted ones")


class Bench:
    def __init__(self, build: Path, scratch: Path, rounds: int) -> None:
        self.build, self.scratch, self.rounds = build, scratch, rounds
        self.tallywatt = build / "app/tallywatt"
        self.is_met = True
        self.sizes: list[str] = []

    def report(self, work: str, ours: Cost, beside: str, target: str, is_met: bool) -> None:
        self.is_met &= is_met
        print(f"| {work} | {ours} | {beside} | {target} | {'yes' if is_met else '**no**'} |", flush=True)

    def note_size(self, what: str, folder: Path) -> None:
        sources, ledger = sum(file.stat().st_size for file in files_in(folder)), ledger_of(folder).stat().st_size
        self.sizes.append(f"| {what} | {sources / 1e6:,.1f} MB | {ledger / 1e6:,.1f} MB | {ledger / sources:.0%} |")

    def importing(self, ledger: Path, folder: Path) -> Command:
        return [self.tallywatt, "import", ledger, folder]

    def import_and_figures(self, folder: Path) -> Work:
        ledger = ledger_of(folder)
        return Work([self.importing(ledger, folder), [self.tallywatt, "figures", ledger, *VIEW]],
                    lambda: ledger.unlink(missing_ok=True))

    def flows(self, n_days: int, after_days: int = 0) -> tuple[Path, Volumes]:
        folder = self.scratch / f"flows-{n_days}"
        return folder, made_flows.Supplier().write_days(folder, days_from(FLOWS_START + timedelta(after_days), n_days))

    @cached_property
    def week_of_flows(self) -> tuple[Path, Volumes]:
        return self.flows(7)

    @cached_property
    def ten_weeks_of_flows(self) -> tuple[Path, Volumes]:
        return self.flows(70)

    @cached_property
    def small_market(self) -> Market:
        return Market(self, 6)

    @cached_property
    def large_market(self) -> Market:
        return Market(self, 60)

    @cached_property
    def payments(self) -> list[made_payments.Payment]:
        return made_payments.make(200_000)

    def import_payments(self, folder: Path, beside: Work) -> list[Cost]:
        ledger = ledger_of(folder)
        costs = compare(self.rounds, Work([self.importing(ledger, folder)], lambda: ledger.unlink(missing_ok=True)),
                        beside)
        require(payments_in(ledger, "current_payments") == self.payments, "the ledger holds other payments")
        require(run([self.tallywatt, "verify", ledger]).status == 0, "the ledger does not verify")
        return costs

    def payments_csv(self) -> None:
        folder, database = self.scratch / "payments-csv", self.scratch / "payments.sqlite"
        made_payments.write_text(folder / "payments.csv", self.payments)
        ours, theirs = self.import_payments(
            folder, Work([["sqlite3", database, f".import --csv '{folder}/payments.csv' payments"]],
                         lambda: database.unlink(missing_ok=True)))
        require(payments_in(database, "payments") == self.payments, "sqlite3 holds other payments")

        speed = theirs.seconds / ours.seconds
        self.report("`import`, 200,000 payments as CSV", ours,
                    f"**{speed:.2f}** times as fast as `sqlite3`'s `.import`, at {theirs}", "no slower; aim twice",
                    speed >= 1)
        self.note_size("The payments as CSV", folder)

    def payments_xlsx(self) -> None:
        folder = self.scratch / "payments-xlsx"
        made_payments.write_workbook(folder / "payments.xlsx", self.payments)
        ours, theirs = self.import_payments(
            folder, Work([[sys.executable, HERE / "pandas_payments.py", folder / "payments.xlsx"]]))
        require({row["party"]: Decimal(row["amount"]) for row in rows(theirs)} == made_payments.totals(self.payments),
                "pandas disagrees")

        speed = theirs.seconds / ours.seconds
        self.report("The same as xlsx", ours, f"**{speed:.1f}** times as fast as pandas, at {theirs}",
                    "14 times; aim 25", speed >= 14)

    def week(self) -> None:
        folder, expected = self.week_of_flows
        ours, theirs, floor = compare(self.rounds, self.import_and_figures(folder),
                                      Work([[sys.executable, HERE / "pandas_baseline.py", folder]]),
                                      Work([["openssl", "dgst", "-sha256", *files_in(folder)]]))
        floats = {(row["day"], row["run"]): Decimal(row["kwh"]) for row in rows(theirs)}
        require(volumes_in(ours) == expected, "the week's volumes are not exact")
        require(all(abs(floats[key] - kwh) < Decimal("0.001") for key, kwh in expected.items()), "pandas disagrees")

        speed = theirs.seconds / ours.seconds
        self.report("`import` then `figures`, a week of flows", ours,
                    f"**{speed:.1f}** times as fast as pandas, at {theirs}; {ours.seconds / floor.seconds:.1f} times "
                    f"the cost of only hashing, at {floor}",
                    "6 times, under 100 MB; aim 1.5 times hashing", speed >= 6 and ours.peak_mb < 100)
        self.note_size("A week of flows", folder)

    def ten_weeks(self) -> None:
        folder, expected = self.ten_weeks_of_flows
        one, ten = compare(self.rounds, self.import_and_figures(self.week_of_flows[0]), self.import_and_figures(folder))
        require(volumes_in(ten) == expected, "the ten weeks' volumes are not exact")

        growth = ten.seconds / one.seconds
        self.report("Ten such weeks", ten, f"**{growth:.1f}** times one week, at {one}",
                    "at most 12 times, under 150 MB", growth <= 12 and ten.peak_mb < 150)
        self.note_size("Ten weeks", folder)

    def one_more_day(self) -> None:
        (weeks, held), (day, added) = self.ten_weeks_of_flows, self.flows(1, after_days=70)
        ledger = ledger_of(day)
        if not ledger_of(weeks).exists():
            run(self.importing(ledger_of(weeks), weeks))

        def copy_full() -> None:
            shutil.copy(ledger_of(weeks), ledger)
            os.sync()

        empty, full = compare(self.rounds, Work([self.importing(ledger, day)], lambda: ledger.unlink(missing_ok=True)),
                              Work([self.importing(ledger, day)], copy_full))
        require(volumes_in(run([self.tallywatt, "figures", ledger, *VIEW])) == held | added, "the day was not added")

        ratio = full.seconds / empty.seconds
        self.report("One more day into that ledger", full, f"**{ratio:.1f}** times an empty ledger, at {empty}",
                    "at most 2 times", ratio <= 2)

    def six_suppliers(self) -> None:
        market = self.small_market
        ours, theirs = compare(self.rounds, market.reconciling,
                               Work([["hledger", "-f", market.journal, "balance", "volume", "-N", "-O", "csv"]]))
        market.check_causes(ours)
        require(market.kwh == {row["account"].removeprefix("volume:"): Decimal(row["balance"]) for row in rows(theirs)},
                "hledger disagrees")

        speed = theirs.seconds / ours.seconds
        self.report(f"`reconcile`, 6 suppliers, {len(market.planted):,} wrong statements", ours,
                    f"**{speed:.1f}** times as fast as `hledger balance`, at {theirs}", "5 times; aim 20", speed >= 5)

    def sixty_suppliers(self) -> None:
        market = self.large_market
        six, sixty = compare(self.rounds, self.small_market.reconciling, market.reconciling)
        market.check_causes(sixty)

        growth = sixty.seconds / six.seconds
        self.report(f"60 suppliers, {len(market.planted):,} wrong statements", sixty,
                    f"**{growth:.1f}** times 6 suppliers, at {six}", "at most 12 times, under 500 MB",
                    growth <= 12 and sixty.peak_mb < 500)
        self.note_size("60 suppliers", market.folder)

    def backing_lines(self) -> None:
        market = Market(self, 60, has_lines=True)
        ours, = compare(min(self.rounds, 2), market.reconciling)
        market.check_causes(ours)

        n_rows = ours.output.count("\n") - 1
        self.report("60 suppliers with every backing line", ours, f"{n_rows:,} rows compared and written as CSV",
                    "under 500 MB", ours.peak_mb < 500)
        self.note_size("60 suppliers with every backing line", market.folder)

    def on_a_display(self, name: str, ledger: Path) -> Cost:
        probe = self.build / "tests/ui" / name
        if not probe.exists():
            raise SystemExit(f"Build {probe} first.")
        return run([HERE.parent / "ui/on-a-display", probe, ledger])

    def window(self) -> None:
        copy = self.scratch / "walked.tallywatt"
        visits = [self.on_a_display("stall", shutil.copyfile(self.large_market.ledger, copy)) for _ in range(2)]
        stall_ms, visit = min(((float(visit.output.split()[0]), visit) for visit in visits), key=lambda pair: pair[0])
        self.report("Every page of the window, on 60 suppliers", visit, f"longest stall **{stall_ms:.0f} ms**",
                    "at most 100 ms, under 600 MB", stall_ms <= 100 and visit.peak_mb < 600)

    def first_verdict(self) -> None:
        ledger, visits = self.scratch / "sample.tallywatt", []
        for _ in range(self.rounds):
            ledger.unlink(missing_ok=True)
            run([self.tallywatt, "demo", ledger])
            visits.append(self.on_a_display("latency", ledger))
        start_ms, edit_ms = (min(int(visit.output.split()[stage]) for visit in visits) for stage in (0, 1))
        self.report("The window on the sample", visits[-1],
                    f"first verdict **{start_ms} ms** from the start; refreshed **{edit_ms} ms** after an edit",
                    "none; aim 500 ms and 100 ms", True)

    def tariff_book(self, name: str, shape: made_tariffs.Shape) -> None:
        folder, database = self.scratch / name, self.scratch / f"{name}.sqlite"
        expected = made_tariffs.write_book(folder, shape, 1_000_000)
        ours, theirs = compare(self.rounds, self.import_and_figures(folder),
                               Work([["sqlite3", database, f".import --csv '{folder}/consumption.csv' consumption"]],
                                    lambda: database.unlink(missing_ok=True)))
        amounts = {row["period"]: Decimal(row["value"]) for row in rows(ours) if row["item"] == "rtf_calculated"}
        require(any(expected.values()) and all(amounts.get(period, 0) == amount for period, amount in expected.items()),
                "the tariff book's amounts are not exact")
        require(run(["sqlite3", database, "SELECT count(*), decimal_sum(kwh) FROM consumption"]).output
                == run(["sqlite3", "-readonly", ledger_of(folder),
                        "SELECT count(*), decimal_sum(kwh) FROM fact_consumption"]).output, "sqlite3 holds other rows")

        speed = theirs.seconds / ours.seconds
        self.report(f"A tariff book of 1,000,000 rows, {shape.description}", ours,
                    f"**{speed:.1f}** times as fast as `sqlite3`'s `.import`, at {theirs}", "no slower, under 200 MB",
                    speed >= 1 and ours.peak_mb < 200)
        self.note_size(f"The tariff book, {shape.description}", folder)

    def monthly_book(self) -> None:
        self.tariff_book("monthly-book", made_tariffs.MONTHLY)

    def irregular_book(self) -> None:
        self.tariff_book("irregular-book", made_tariffs.IRREGULAR)


ROWS = {row.__name__.replace("_", "-"): row
        for row in (Bench.payments_csv, Bench.payments_xlsx, Bench.week, Bench.ten_weeks, Bench.one_more_day,
                    Bench.six_suppliers, Bench.sixty_suppliers, Bench.backing_lines, Bench.monthly_book,
                    Bench.irregular_book, Bench.window, Bench.first_verdict)}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"run only these: {', '.join(ROWS)}")
    parser.add_argument("--build", type=Path, default=HERE.parent.parent / "build", help="the build folder")
    parser.add_argument("--rounds", type=int, default=5, help="how often to time each command")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the files and ledgers there, for profiling")
    options = parser.parse_args()
    if not ROWS.keys() >= set(options.rows):
        parser.error(f"the rows are {', '.join(ROWS)}")

    with tempfile.TemporaryDirectory(prefix="tallywatt-bench-") as scratch:
        bench = Bench(options.build, options.keep or Path(scratch), options.rounds)
        print(describe_machine(), end="\n\n")
        print("| Work | Tallywatt | Beside | Target | Met |\n|---|---|---|---|---|", flush=True)
        for name in options.rows or ROWS:
            ROWS[name](bench)
    if bench.sizes:
        print("\n| Ledger | Its sources | Its size | Share |\n|---|--:|--:|--:|", *bench.sizes, sep="\n")
    return 0 if bench.is_met else 1


if __name__ == "__main__":
    sys.exit(main())
