"""A program: an .xls or .ods workbook on stdin, and its sheets as JSON, or the fault, on stdout."""

import io
import json
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

_MEMORY, _SECONDS = 2**32, 300


def _trimmed(row: list[Any]) -> list[Any]:
    """One stray cell pads every row to its column."""
    while row and row[-1] == "":
        row.pop()
    return row


def main(most_cells: int) -> int:
    with suppress(ImportError, ValueError, OSError):  # Not every system has such a limit.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
        resource.setrlimit(resource.RLIMIT_CPU, (_SECONDS, _SECONDS))
    sheets = {}
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            if sheet.end and (sheet.end[0] + 1) * (sheet.end[1] + 1) > most_cells:
                raise CalamineError(f"a sheet is past the limit of {most_cells:,} cells")
            sheets[name] = list(map(_trimmed, sheet.to_python(skip_empty_area=False)))
    except CalamineError as error:
        print(ascii(str(error)).strip("'"))
        return 1
    print(json.dumps(sheets, default=str))
    return 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
