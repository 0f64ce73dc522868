#!/usr/bin/env python3
"""Prints a ledger's seal by the recipe in docs/file-format.md, with none of the product's code."""

import hashlib
import sqlite3
import sys
from pathlib import Path


def field(value: object) -> bytes:
    text = str(value).encode()
    return b"%d:%s," % (len(text), text)


def records(ledger: sqlite3.Connection, table: str, entry: int) -> bytes:
    owner = "id" if table == "entry" else "entry_id"
    result = bytearray()
    for row in ledger.execute(f'SELECT * FROM "{table}" WHERE {owner} = ? ORDER BY id', (entry,)):
        result += field(table)
        for column in sorted(row.keys()):
            if row[column] is not None and (table, column) != ("entry", "hash"):
                result += field(column) + field(row[column])
        result += b"\n"
    return bytes(result)


def recompute(ledger: sqlite3.Connection) -> str:
    for name, data in ledger.execute("SELECT sha256, CAST(data AS BLOB) FROM content"):
        if hashlib.sha256(data).hexdigest() != name:
            sys.exit(f"content {name} has been altered")
    for (name,) in ledger.execute(
        "SELECT content FROM block UNION SELECT kept FROM source WHERE kept NOT NULL "
        "EXCEPT SELECT sha256 FROM content"
    ):
        sys.exit(f"content {name} has been removed")

    names = [row[0] for row in ledger.execute("SELECT name FROM sqlite_schema WHERE type = 'table'")]
    tables = ["entry", *sorted(set(names) - {"entry", "content"})]
    seal = "0" * 64
    for entry, stored in ledger.execute("SELECT id, hash FROM entry ORDER BY id").fetchall():
        body = b"".join(records(ledger, table, entry) for table in tables)
        seal = hashlib.sha256(seal.encode() + b"\n" + body).hexdigest()
        if seal != stored:
            sys.exit(f"entry {entry} does not match its hash")
    return seal


def main() -> None:
    ledger = sqlite3.connect(Path(sys.argv[1]).resolve().as_uri() + "?mode=ro", uri=True)
    ledger.row_factory = sqlite3.Row
    print(recompute(ledger))


if __name__ == "__main__":
    main()
