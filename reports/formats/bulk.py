"""Thousands of rows, a column at a time. Indented JSON would take longer than the job."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterator, Sequence
from typing import Any

from .plain_text import column_texts
from .records import Record, as_json, csv_cell

LONG = 300
"""Rows from which these are used."""


def _columns(rows: Sequence[Record]) -> Iterator[tuple[str, tuple[Any, ...]]]:
    return zip(rows[0], zip(*(row.values() for row in rows), strict=True), strict=True)


def long_json(record: Record) -> str:
    """As `as_json`, with each of the `rows` on one line."""
    columns = [column_texts(column, '"%s"', json.dumps) for _, column in _columns(record["rows"])]
    form = "    {" + ", ".join(f'"{key}": %s' for key in record["rows"][0]) + "}"
    lines = ",\n".join(map(form.__mod__, zip(*columns, strict=True)))
    return as_json({**record, "rows": []}).replace('\n  "rows": []', f'\n  "rows": [\n{lines}\n  ]')


def long_csv(rows: Sequence[Record]) -> str:
    """As `as_csv`."""
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(rows[0])
    columns = (column_texts(column, "%s", csv_cell) for _, column in _columns(rows))
    writer.writerows(zip(*columns, strict=True))
    return output.getvalue()
