"""In any mix of layouts, a table is read rightly, or refused with a flag that then works."""

import json
import re
from random import Random

import pytest

from tests.pseudostable.readers.writer import YEARS, Writer, known


@pytest.mark.parametrize("seed", range(60))
def test_a_random_layout(cli, save, seed):
    random = Random(seed)
    writer = Writer(random)
    sex = "female" if writer.is_fertility else random.choice(["female", "female", "male"])
    line = f"momentum {save(writer.content())} --sex {sex} --format json"
    status, out, err = cli(line)
    if status:
        assert re.search(r"give --decimal point or --decimal comma", err), err
        status, out, err = cli(line, "--decimal", "point" if writer.mark == "." else "comma")
    assert status == 0, err
    rows = json.loads(out)["rows"]
    assert [row["year"] for row in rows] == [str(year) for year in YEARS]
    for row, year in zip(rows, YEARS, strict=True):
        found = {x: float(row[x]) for x in ("e0", "total_population", "tfr") if row[x]}
        assert found == pytest.approx(known(writer.measures, sex, year), rel=2e-3)
