from itertools import count

import pytest


@pytest.fixture
def save(tmp_path):
    """Text, bytes, or a workbook's rows by sheet, in a file whose name says nothing."""
    numbers = count(1)

    def write(content):
        path = tmp_path / f"file{next(numbers)}"
        if isinstance(content, dict):
            import openpyxl

            book = openpyxl.Workbook()
            for title, rows in content.items():
                sheet = book.create_sheet(title)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
