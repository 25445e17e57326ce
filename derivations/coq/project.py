"""A Coq project: the library, the definitions, and for each topic its theorems and certificates."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Literal, NamedTuple

from ..kernel.proof.instance_search import Hint
from ..kernel.proof.instances import Instance
from ..kernel.proof.steps import Step, instances_of
from ..kernel.statements.facts import Fact
from ..kernel.statements.forms import Hypothesis, Relation
from . import statements
from .names import Names, spelled
from .prover import cases, reading
from .prover.citations import Citation
from .prover.evidence import Evidence, Stuck
from .prover.scopes import Scope
from .prover.script import Script
from .prover.search import Search, proof_of, terms_of
from .prover.trees import Tree
from .record import steps_under
from .sources import digest, library, theorem_of
from .statements import Theorem, Untranslatable, Vocabulary

LIBRARY = (
    *("Terms", "Identities", "Signs", "Limits", "Integrals", "Differentiation", "Unknowns"),
    *(
        "Theorems",
        "Improper",
        "Convergence",
        "Inequalities",
        "Tails",
        "Iterated",
        "Dominated",
        "Erf",
        "Numbers",
    ),
)
OPTIONS = ("-Q", ".", "Pseudostable", "-w", "-ambiguous-paths,-notation-overridden")
_DEEPEST_CALL = 6000


class Case(NamedTuple):
    """Relations that hold of particular values, given some facts."""

    name: str
    relations: tuple[Relation, ...]
    values: Instance
    cited: tuple[Fact, ...] = ()


class Origin(NamedTuple):
    """Where a derivation's steps go."""

    topic: str
    hints: tuple[Hint, ...] = ()


@dataclass(eq=False)
class Item:
    """One theorem."""

    kind: Literal["step", "instance", "number"]
    label: str
    name: str
    file: str
    group: str
    theorem: Theorem | None = None
    find: Callable[[Scope], Evidence] | None = None
    cited: list[Item] = field(default_factory=list)
    evidence: Evidence | None = None
    why_not: str | None = None
    """Why it is left out."""

    @property
    def digest(self) -> str:
        return digest(self.theorem) if self.theorem else ""


class Source(NamedTuple):
    """A file's text in pieces, each of which belongs to one theorem or to none."""

    pieces: list[tuple[Item | None, str]]

    @property
    def text(self) -> str:
        return "".join(text for _, text in self.pieces)

    def at_line(self, line: int) -> Item | None:
        for item, text in self.pieces:
            if (line := line - text.count("\n")) < 1:
                return item
        return None


class Project:
    def __init__(
        self,
        results: Mapping[str, Sequence[Fact]],
        origins: Mapping[str, Origin],
        numbers: Iterable[Case] = (),
    ) -> None:
        """`results` has the facts of each claim or derivation, and `origins` each derivation."""
        self.items: list[Item] = []
        self.vocabulary = Vocabulary()
        self._names = Names()
        self._file_names = Names([*LIBRARY, "Definitions", "Assumptions"])
        self.needs: dict[str, set[str]] = {}
        """Each file of theorems, with those that it rests on, however indirectly."""
        self._of_step: dict[int, Item] = {}
        self._mentioned: list[Tree] = []
        self._met: set[Theorem] = set()
        groups: dict[str, list[Step]] = {}
        for id, facts in results.items():
            for step in steps_under(facts):
                group = step.fact.origin[0] if step.fact.origin[0] in origins else id
                if self._add_step(step, group, origins.get(group, Origin(id.partition(".")[0]))):
                    groups.setdefault(group, []).append(step)
        hints = [hint for origin in origins.values() for hint in origin.hints]
        for group, steps in groups.items():
            self._add_instances(group, steps, origins[group].hints if group in origins else hints)
        for case in numbers:
            self._add_case(case)

    def item_of(self, step: Step) -> Item:
        return self._of_step[id(step)]

    def _add(
        self,
        kind: Literal["step", "instance", "number"],
        group: str,
        title: str,
        topic: str,
        cited: list[Item],
    ) -> Item:
        name = self._names.of(len(self.items), f"{spelled(group)}__{spelled(title)}")
        below = {file for item in cited for file in (item.file, *self.needs[item.file])}
        # A topic goes on in a further file if what it now cites has come to rest on it.
        stem = spelled(topic).replace("'", "").title()
        files = (self._file_names.of((topic, n), stem) for n in range(len(self.items) + 1))
        file = next(f for f in files if not any(f in self.needs[other] for other in below))
        self.needs.setdefault(file, set())
        for other, needs in self.needs.items():
            needs |= below - {file} if other == file or file in needs else set()
        self.items.append(item := Item(kind, f"{group}: {title}", name, file, group, cited=cited))
        return item

    def _add_step(self, step: Step, group: str, origin: Origin) -> bool:
        if id(step) in self._of_step:
            return False
        cited = [self.item_of(fact.general.step) for fact in step.cited]
        item = self._of_step[id(step)] = self._add("step", group, step.name, origin.topic, cited)
        try:
            self._mentioned += terms_of(step)
            item.theorem, item.find = theorem_of(step), partial(proof_of, step)
        except Untranslatable as error:
            item.why_not = str(error)
        return True

    def _add_instances(self, group: str, steps: list[Step], hints: Sequence[Hint]) -> None:
        topic = self.item_of(steps[-1]).file
        exported = (step.fact for step in steps if self.item_of(step).theorem)
        found: Mapping[tuple[Hypothesis, ...], Instance | None] = instances_of(exported, hints)
        for hypotheses, instance in found.items():
            theorem = statements.existence(hypotheses)
            if hypotheses and theorem not in self._met:
                self._met.add(theorem)
                item = self._add("instance", group, "hypotheses can be met", topic, [])
                item.file, item.theorem = topic, theorem
                if instance is None:
                    item.why_not = "no instance is known"
                else:
                    self._add_values(item, theorem, instance)

    def _add_values(self, item: Item, theorem: Theorem, instance: Instance) -> None:
        try:
            self._mentioned += cases.values_of(instance).values()
            item.find = partial(cases.met, reading.theorem(theorem), instance)
        except Untranslatable as error:
            item.why_not = str(error)

    def _add_case(self, case: Case) -> None:
        for step in steps_under(case.cited):
            if id(step) not in self._of_step:
                return
        cited = [self.item_of(fact.general.step) for fact in case.cited]
        item = self._add("number", "numbers", case.name, "Headline", cited)
        item.theorem = statements.particular(
            case.relations, {**case.values.point, **case.values.functions}
        )
        values = cases.values_of(case.values)
        citations = [Citation.of(fact).given(values) for fact in case.cited]
        item.find = partial(cases.holding, reading.theorem(item.theorem), citations)

    @property
    def files(self) -> list[str]:
        """Those of the theorems, each after all that it rests on."""
        used = dict.fromkeys(item.file for item in self.items)
        return sorted(used, key=lambda file: len(self.needs[file]))

    def search(self, file: str) -> Iterator[Item]:
        """Look for the proofs of a file's theorems, and yield each theorem when it is done."""
        searches: dict[str, Search] = {}
        for item in self.items:
            if item.file != file:
                continue
            if item.find and not self.leaves_out(item):
                try:
                    with _deep_calls():
                        item.evidence = searches.setdefault(item.group, Search())(item.find)
                except (Stuck, Untranslatable) as failure:
                    item.why_not = f"no proof was found: {failure.args[0]}"
                except Exception as error:  # The search is not trusted, so its fault is no verdict.
                    item.why_not = f"the search for a proof broke: {error!r}"
                    del searches[item.group]
            yield item

    def leaves_out(self, item: Item) -> bool:
        """A theorem that cites one that is left out is left out too."""
        if item.why_not is None and (gone := next(filter(self.leaves_out, item.cited), None)):
            item.why_not = f"it cites '{gone.label}'"
        return item.why_not is not None

    @property
    def closed(self) -> list[Item]:
        """Those whose theorems are in the files."""
        return [item for file in self.files for item, _, _ in self._kept(file)]

    def _kept(self, file: str) -> Iterator[tuple[Item, Theorem, Evidence]]:
        for item in self.items:
            if item.file == file and item.theorem and item.evidence and not self.leaves_out(item):
                yield item, item.theorem, item.evidence

    def certificates(self, file: str) -> Source:
        script = Script(self.vocabulary)
        pieces: list[tuple[Item | None, str]] = []
        with _deep_calls():
            for item, theorem, evidence in self._kept(file):
                cited = [other.theorem for other in _distinct(item.cited) if other.theorem]
                pieces.append((item, script.lemma(item.name, cited, theorem, evidence)))
        last = "Numbers" if any("Proof. enclose" in text for _, text in pieces) else "Erf"
        opening = (
            f"(** The proofs of the theorems in {file}.v, as a program found them. *)\n\n"
            f"From Pseudostable Require Import {last} Definitions.\n\n"
        )
        return Source([(None, opening), *pieces])

    def theorems(self, file: str) -> Source:
        needed = " ".join(other for other in self.files if other in self.needs[file])
        opening = "From Pseudostable Require Import Terms Definitions.\n"
        opening += f"From Pseudostable Require Certificates_{file} {needed}".rstrip() + ".\n"
        pieces: list[tuple[Item | None, str]] = [(None, opening)]
        for item, theorem, _ in self._kept(file):
            cited = (
                c.name if c.file == file else f"{c.file}.{c.name}" for c in _distinct(item.cited)
            )
            proof = " ".join([f"Certificates_{file}.{item.name}", *cited])
            statement = self.vocabulary.statement(theorem)
            pieces.append(
                (item, f"\nTheorem {item.name} :{statement}.\nProof. exact ({proof}). Qed.\n")
            )
        return Source(pieces)

    def definitions(self) -> str:
        """Those of the theorems, and any more that their proofs mention."""
        for item in self.items:
            if item.theorem:
                self.vocabulary.statement(item.theorem)
        for part in (tree for term in self._mentioned for tree in term.within()):
            if part.kind == "named":
                self.vocabulary.name(part.label)
        texts = map(self.vocabulary.definition, list(self.vocabulary.used))
        return "\n".join(["From Pseudostable Require Import Terms.\n", *texts])

    def assumptions(self) -> str:
        """A file that prints the axioms under all the theorems together."""
        kept = [f"{item.file}.{item.name}" for item in self.closed]
        each = "".join(f"  let _ := {name} in\n" for name in kept)
        return (
            f"From Pseudostable Require {' '.join(self.files)}.\n\n"
            f"Definition every_theorem :=\n{each}  tt.\n\nPrint Assumptions every_theorem.\n"
        )

    def contents(self) -> dict[str, str]:
        """Every file by name, once the proofs have been searched for."""
        texts = {name: library(name) for name in LIBRARY} | {"Definitions": self.definitions()}
        for file in self.files:
            texts[f"Certificates_{file}"] = self.certificates(file).text
            texts[file] = self.theorems(file).text
        texts["Assumptions"] = self.assumptions()
        files = {f"{name}.v": text for name, text in texts.items()}
        options = [" ".join(OPTIONS[:3]), f"-arg {OPTIONS[3]} -arg {OPTIONS[4]}"]
        left_out = (f"{item.name}: {_plain(item.why_not)}\n" for item in self.items if item.why_not)
        return files | {
            "_CoqProject": "\n".join([*options, *files, ""]),
            "left-out.txt": "".join(left_out),
        }


def _plain(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def _distinct(items: list[Item]) -> list[Item]:
    return list({item.theorem: item for item in items}.values())


@contextmanager
def _deep_calls() -> Iterator[None]:
    """Proofs are deep, and are many small objects that Python need not collect often."""
    before, thresholds = sys.getrecursionlimit(), gc.get_threshold()
    sys.setrecursionlimit(max(before, _DEEPEST_CALL))
    gc.set_threshold(100_000, 50, 100)
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
        gc.set_threshold(*thresholds)
