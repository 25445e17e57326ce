"""Plain records as JSON and CSV, with every quantity a decimal string."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

from ..document import plain
from ..escaping import csv_text

Record: TypeAlias = Mapping[str, Any]

SCHEMA_VERSION = 1


def as_json(record: Record) -> str:
    versioned = {"schema_version": SCHEMA_VERSION, **record}
    return json.dumps(versioned, indent=2, default=_decimal_string) + "\n"


def as_csv(rows: Sequence[Record], header: Sequence[str] = ()) -> str:
    """`header` is needed only where there may be no rows."""
    output = io.StringIO()
    writer = csv.DictWriter(output, header or list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows({key: csv_cell(value) for key, value in row.items()} for row in rows)
    return output.getvalue()


def _decimal_string(value: object) -> str:
    if not isinstance(value, Decimal):
        raise TypeError(f"a record cannot hold {type(value).__name__}")
    return plain(value)


def csv_cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return json.dumps(value)
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, Mapping):
        value = [f"{key}: {item}" for key, item in value.items()]
    return csv_text("; ".join(value) if isinstance(value, list) else str(value))
