"""What the paper says of United Nations data: Figures 1, 4 and 6, and footnotes 1 and 3."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from statistics import fmean

from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.errors import InputError

from ..evidence.claims import Claim, Evidence, all_of
from ..evidence.observed import compared, on_data, undecided
from ..observations import Observations, Source

_COLOMBIA = "Colombia"
_FIGURE1_YEARS, _WINDOW = (1985, 2020), range(1985, 2009)
_E0, _MEAN_AGE = "71.12", "27.79"
_EXTREMES = {"Niger": "2.937", "Hong Kong": "0.358"}
_RECENT = ("2021", "2022", "2020", "2023")
"""The years that the paper's word "current" may mean, the likeliest first."""
_SHORT_LIVED = {
    "Afghanistan": ("1950-1955",),
    "Cambodia": ("1975-1980",),
    "Mali": ("1950-1955", "1955-1960"),
    "Rwanda": ("1990-1995",),
    "Yemen": ("1950-1955", "1955-1960"),
}
_LAST_PERIOD, _COUNTRIES = "2015-2020", 200
_OWN_SCHEDULES = "The paper's own schedules are missing, and it does not name their source"

_INDICATORS = "the UN's WPP2022_Demographic_Indicators_Medium.csv"
_PERIODS = "the UN's WPP2019_Period_Indicators_Medium.csv"
_SCHEDULES = (
    "the women's life table and the fertility by age of Colombia in 1985, such as the UN's "
    "WPP2022_Life_Table_Abridged_Medium_1950-2021.csv and WPP2022_Fertility_by_Age5.csv"
)


def _rate(source: Source) -> Evidence:
    row = source.fit(_COLOMBIA, _FIGURE1_YEARS)
    years = [point.year for point in row.series]
    if row.k is None or years != list(range(_FIGURE1_YEARS[0], _FIGURE1_YEARS[1] + 1)):
        rough = "" if row.k is None else f"they give {-100 * row.k:.2f} % a year, but "
        raise InputError(f"{rough}Figure 1 has the NRR of every year from 1985 to 2020")
    return compared(("the fitted decline, in per cent a year,", -100 * row.k, "1.91"))


def _replacement(source: Source) -> Evidence:
    nrr = _yearly(source, "nrr", range(2005, 2012))
    nearest = min(nrr, key=lambda year: abs(nrr[year] - 1))
    return compared(("the year with the NRR nearest to 1", nearest, "2008"))


def _yearly(source: Source, name: str, years: Sequence[int]) -> dict[int, float]:
    known = {year: x for (_, year), x in source.indicator(name, _COLOMBIA).items()}
    if missing := [year for year in years if str(year) not in known]:
        raise InputError(f"they have no {name} for Colombia in {missing[0]}")
    return {year: known[str(year)] for year in years}


def _mean_age(source: Source) -> Evidence:
    return compared(("the average", fmean(_yearly(source, "mac", _WINDOW).values()), "26.9"))


def _schedules(source: Source) -> Evidence:
    (e0,), (age,) = (_yearly(source, name, _WINDOW[:1]).values() for name in ("e0", "mac"))
    found = compared(("e0", e0, _E0), ("the mean age", age, _MEAN_AGE))
    return undecided(found, f"{_OWN_SCHEDULES}, so this is no refutation.")


def _extremes(source: Source) -> Evidence:
    nrr, found = source.indicator("nrr", None), []
    for country, printed in _EXTREMES.items():
        own = {year: x for (place, year), x in nrr.items() if _is(country, place)}
        tried = [compared((f"{country} in {x}", own[x], printed)) for x in _RECENT if x in own]
        if not tried:
            raise InputError(f"they have no NRR for {country} in {_RECENT[0]}")
        found.append(next((year for year in tried if year.holds), tried[0]))
    return all_of(*found)


def _is(country: str, place: str) -> bool:
    """The UN's "China, Hong Kong SAR" is Hong Kong, and Nigeria is not Niger."""
    return f" {country} ".lower() in f" {place} ".lower()


def _short_lived(source: Source) -> Evidence:
    e0, age = (source.indicator(name, None) for name in ("e0", "mac"))
    cases = [key for key in e0 if key in age and "-" in key[1] and key[1] <= _LAST_PERIOD]
    if not cases:
        raise InputError("they have no e0 with a mean age of childbearing for five-year periods")
    areas, below = {place for place, _ in cases}, {key for key in cases if e0[key] < age[key]}
    listed = {key for key in cases if key[1] in _SHORT_LIVED.get(key[0], ())}
    named = "; ".join(" ".join(key) for key in sorted(below)) or "none"
    text = f"Of {len(cases)} periods in {len(areas)} areas, e0 is below the mean age in {named}."
    if below != listed:
        why = "That is not the footnote's list, but it does not say whose e0 and which mean age."
    elif len(areas) < _COUNTRIES or len(listed) < sum(map(len, _SHORT_LIVED.values())):
        why = f"That agrees as far as it goes, but the footnote has every country: get {_PERIODS}."
    else:
        return Evidence(Verdict.CERTIFIED, text)
    return Evidence(Verdict.NOT_CHECKABLE, f"{text} {why}")


def _births(source: Source) -> Evidence:
    error = source.project(_COLOMBIA, _WINDOW[0], "-0.0191", 8).largest_births_error
    if error is None:
        raise InputError("the projection does not reach an NRR of 3")
    text = (
        f"While the NRR falls from 3 to 1/3, (11) is within {_up(100 * error)} % of a projection."
    )
    return Evidence(Verdict.APPROXIMATION, text)


def _up(per_cent: Decimal) -> Decimal:
    return abs(per_cent).quantize(Decimal("0.1"), "ROUND_UP")


def _remote_past(source: Source) -> Evidence:
    """The paper does not say how far back its simulation starts, so any early value may be it."""
    found = source.project(_COLOMBIA, _WINDOW[0], "-0.005", 100)
    nearest = min((row.M for row in found.rows if row.M), key=lambda x: abs(x - Decimal("2.55")))
    assert found.e0 and found.mu
    numbers = ("e0", found.e0, _E0), ("mu", found.mu, _MEAN_AGE), ("the nearest M", nearest, "2.55")
    return undecided(compared(*numbers), f"{_OWN_SCHEDULES}, so this is no refutation.")


def _whole(id: str, statement: str, *parts: Claim) -> tuple[Claim, ...]:
    def together(test: Callable[[Claim], Evidence]) -> Evidence:
        found = {part.id: test(part) for part in parts}
        verdicts = ", ".join(
            f"{name.partition('.')[2]} is {x.verdict}" for name, x in found.items()
        )
        whole = all_of(*found.values())
        lacks = (x.text for x in found.values() if x.verdict == Verdict.NOT_CHECKABLE)
        last = dict.fromkeys(text.rpartition(". ")[2] for text in lacks)
        return replace(whole, text=" ".join([f"Of its parts, {verdicts}.", *last]))

    def on_files(data: Observations) -> Evidence:
        return together(lambda part: part.on_data(data) if part.on_data else part.test())

    first = replace(parts[0], id=id, statement=statement, on_data=on_files)
    return replace(first, test=lambda: together(lambda part: part.test())), *parts


CLAIMS = (
    *_whole(
        "colombia-simulation",
        "The simulations for Colombia match the births (11), and give M = 2.55 in the remote past.",
        on_data(
            "colombia-simulation.figure4",
            "With Colombia's schedules of 1985 and k = -0.0191, (11) is close to simulated births.",
            *(_births, _SCHEDULES, _COLOMBIA, "2022"),
        ),
        on_data(
            "colombia-simulation.figure6",
            "With those schedules and k = -0.005, the simulated M of the remote past is 2.55.",
            *(_remote_past, _SCHEDULES, _COLOMBIA, "2022"),
        ),
    ),
    *_whole(
        "un-figures",
        "The rates of Figure 1, Colombia's e0 and mean ages, the extreme NRRs, and footnote 3.",
        on_data(
            "un-figures.figure1",
            "From 1985 to 2020 Colombia's NRR fell by 1.91 % a year.",
            *(_rate, _INDICATORS, _COLOMBIA, "2022"),
        ),
        on_data(
            "un-figures.replacement",
            "Colombia's NRR was 1 in 2008.",
            *(_replacement, _INDICATORS, _COLOMBIA, "2022"),
        ),
        on_data(
            "un-figures.mean-age",
            "From 1985 to 2008 Colombia's mean age of childbearing averaged 26.9.",
            *(_mean_age, _INDICATORS, _COLOMBIA, "2022"),
        ),
        on_data(
            "un-figures.colombia-1985",
            f"In Colombia in 1985, women's e0 was {_E0} and the mean age of mothers {_MEAN_AGE}.",
            *(_schedules, _INDICATORS, _COLOMBIA, "2022"),
        ),
        on_data(
            "un-figures.extremes",
            "The NRR is 2.937 in Niger and 0.358 in Hong Kong.",
            *(_extremes, _INDICATORS, None, "2022"),
        ),
        on_data(
            "un-figures.footnote3",
            "From 1950 to 2020, e0 was below the mean age of childbearing in seven listed cases.",
            *(_short_lived, _PERIODS, None, "2019"),
        ),
    ),
)
