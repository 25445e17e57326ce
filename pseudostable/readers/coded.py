"""Columns of labels as categories, so that a label is looked at once however many rows have it."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pseudostable.numerics.populations.data import Indices

Cells: TypeAlias = "pd.Series[Any]"
Mask: TypeAlias = NDArray[np.bool_]


def coded(cells: Cells) -> tuple[Indices, list[Any]]:
    """Row i has the label `labels[codes[i]]`. An empty cell has the label ""."""
    array = cells.array
    codes, labels = (
        (array.codes, array.categories)
        if isinstance(array, pd.Categorical)
        else pd.factorize(cells)
    )
    return codes, labels.tolist() + [""] * bool((codes < 0).any())


def decoded(labels: Sequence[str], codes: Indices, index: pd.Index) -> Cells:
    categories = pd.Categorical.from_codes(*pd.factorize(pd.Series(labels, dtype=object)))
    return pd.Series(categories[codes], index, copy=False)


def renamed(cells: Cells, name: Callable[[Any], str]) -> Cells:
    codes, labels = coded(cells)
    return decoded([*map(name, labels)], codes, cells.index)


def where(cells: Cells, test: Callable[[str], object]) -> Mask:
    codes, labels = coded(cells)
    answers = np.array([bool(test(label)) for label in labels], bool)
    return answers[codes] if len(set(answers)) > 1 else np.full(len(codes), answers.any())


def filled_down(cells: Cells) -> Cells:
    """An empty cell repeats the one above, as under a merged cell."""
    source = np.maximum.accumulate(np.where(where(cells, bool), np.arange(len(cells)), 0))
    return cells.iloc[source].set_axis(cells.index)


def paired(one: Cells, other: Cells) -> tuple[Indices, list[tuple[str, str]]]:
    """The number of each row's pair of labels, and the pairs in the order of the rows."""
    (high, firsts), (low, seconds) = coded(one), coded(other)
    codes, pairs = pd.factorize(high.astype(np.intp) * len(seconds) + low % len(seconds))
    return codes, [(firsts[x // len(seconds)], seconds[x % len(seconds)]) for x in pairs.tolist()]


def joined(one: Cells, other: Cells, join: Callable[[str, str], str]) -> Cells:
    codes, pairs = paired(one, other)
    return decoded([join(*pair) for pair in pairs], codes, one.index)
