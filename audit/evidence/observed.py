"""Evidence from files of data. Only the data that a text names can refute it."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from pseudostable.derivations.verdicts import Verdict
from pseudostable.numerics.errors import InputError

from ..observations import Observations, Source
from .claims import Claim, Evidence

_MOST_NAMED = 2


def on_data(
    id: str,
    statement: str,
    test: Callable[[Source], Evidence],
    needs: str,
    location: str | None,
    revision: str | None = None,
    unnamed: bool = False,
) -> Claim:
    """`needs` names the file to get, and `revision` the one that the text cites, if it does."""
    wanted = f"Get {needs}, and give it to verify with --data."

    def decide(data: Observations) -> Evidence:
        found: dict[str | None, Evidence] = {}
        reasons = []
        for source in sorted(data.sources(location, unnamed), key=lambda x: x.revision != revision):
            if source.revision in found:
                continue
            try:
                found[source.revision] = _from(source, test(source), revision)
            except InputError as error:
                reasons.append(str(error).rstrip("."))
            if revision in found:
                return found[revision]
        if not found:
            why = reasons[0] if reasons else f"they do not have {location or 'named locations'}"
            return Evidence(Verdict.NOT_CHECKABLE, f"The files do not decide it: {why}. {wanted}")
        best = min(found.values(), key=lambda other: other.verdict == Verdict.NOT_CHECKABLE)
        return best.adding(wanted) if best.verdict == Verdict.NOT_CHECKABLE else best

    return Claim(
        id,
        statement,
        lambda: Evidence(Verdict.NOT_CHECKABLE, f"It needs data. {wanted}"),
        "wrong result",
        "Only if these files are the data that the text used.",
        on_data=decide,
    )


def _from(source: Source, found: Evidence, cited: str | None) -> Evidence:
    files = ", ".join(source.files)
    revision = f"WPP {source.revision}" if source.revision else "no revision is named"
    found = found.assuming(f"the data in {files} ({revision}), computed with in floating point")
    if found.verdict == Verdict.REFUTED and source.revision != cited:
        why = f"The text cites WPP {cited}" if cited else "The text names no revision"
        found = undecided(found, f"{why}, so this is no refutation.")
    files = files if len(source.files) <= _MOST_NAMED else f"{len(source.files)} files"
    return replace(found, text=f"From {files} ({revision}): {found.text}")


def undecided(found: Evidence, why: str) -> Evidence:
    """A difference that the data may be to blame for."""
    if found.verdict != Verdict.REFUTED:
        return found
    text = f"{found.text} {why}"
    return replace(found, verdict=Verdict.NOT_CHECKABLE, text=text, witness=None, correction=None)


def compared(*numbers: tuple[str, Decimal | float, str]) -> Evidence:
    """Each is a name, its value from the data, and the value as printed."""
    values, differs = [], False
    for name, value, printed in numbers:
        places = -int(Decimal(printed).as_tuple().exponent)
        differs |= abs(Decimal(str(value)) - Decimal(printed)) * 2 * 10**places > 1
        values.append(f"{name} is {value:.{places and places + 2}f} ({printed} is printed)")
    text = f"{'; '.join(values)}."
    if differs:
        return Evidence(Verdict.REFUTED, text, witness=text, correction=f"By these data, {text}")
    return Evidence(Verdict.CERTIFIED, text)
