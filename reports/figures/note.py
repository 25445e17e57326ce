"""The figures that only the note has. Their captions are in its text."""

from __future__ import annotations

from functools import partial

import numpy as np

from pseudostable.audit.feichtinger.examples import FAST_RATE, SILER, USUAL_RATE
from pseudostable.audit.feichtinger.probe.results import Probe
from pseudostable.numerics.momentum.arrays import evaluate
from pseudostable.numerics.momentum.model import PAPERS_MODEL
from pseudostable.numerics.momentum.tabulate import prefactor

from ..document import Figure
from .canvas import GUIDE, Canvas, figure, panels
from .model import TIME

_PEAKS = (
    ("the paper's example", PAPERS_MODEL, USUAL_RATE, (-2000, -450), (-0.004, 0.004)),
    ("Siler mortality", SILER, FAST_RATE, (-60, 20), (-30, 30)),
)


def _peaks(canvas: Canvas) -> None:
    for axes, (name, model, k, times, heights) in zip(panels(canvas, 2), _PEAKS, strict=True):
        t, level = np.linspace(*times, 401), float(prefactor(model, 15)) / float(model.mu)
        axes.plot(t, 100 * (evaluate(float(k), t, model, ("M",))["M"] / level - 1))
        axes.axhline(0, **GUIDE)
        axes.set(title=f"{name}, $k = {k}$", xlabel=TIME, ylim=heights)
        axes.set_ylabel(r"excess of $M$ over $e_0/\mu$ (%)")


def peak_figure() -> Figure:
    return figure("peak", "The peak of the momentum.", _peaks)


def _artefact(probe: Probe, canvas: Canvas) -> None:
    rates, true = zip(*((-float(x.k), float(x.neutral_time)) for x in probe.columns), strict=True)
    neutral, inflection = panels(canvas, 2)
    for axes, name in ((neutral, "neutral"), (inflection, "inflection")):
        printed = [float(getattr(row, f"{name}_distance")) for row in probe.columns]
        axes.plot(rates, printed, "s", markersize=4, fillstyle="none", label="printed")
        axes.axhline(0, **GUIDE)
        axes.set(xscale="log", xlabel="rate of decline $-k$ (a year)", title=f"{name} times")
        axes.set_ylabel("years from the true neutral time")
    fitted = [float(row.fitted) - time for row, time in zip(probe.fit, true, strict=True)]
    neutral.plot(rates, fitted, "-", label="with the fitted $e_0$")
    neutral.legend(loc="lower right")


def artefact_figure(probe: Probe) -> Figure:
    return figure("artefact", "The printed columns.", partial(_artefact, probe))
