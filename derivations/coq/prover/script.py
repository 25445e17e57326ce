"""Evidence as a file of lemmas. What several steps need is stated and proved once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby

from ..statements import Domain, Theorem, Vocabulary
from . import reading
from .evidence import Assumed, ByTactic, Evidence, Witnessed
from .printing import type_of, written
from .trees import Bound, Local, Tree

_LONGEST_INLINE, _LONGEST_REPEATED, _LONGEST_TERM = 400, 60, 100


class Script:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._lines: list[str] = []
        self._names: dict[Tree, str] = {}
        self._texts: dict[tuple[Tree, int | None], str] = {}
        self._stated: dict[Tree, list[tuple[frozenset[Tree], str]]] = {}
        self._done: dict[Evidence, str] = {}
        self._times: Counter[Evidence] = Counter()

    def lemma(self, name: str, cited: Iterable[Theorem], theorem: Theorem, proof: Evidence) -> str:
        """Its text, after that of the lemmas which it needs and which are not yet written."""
        pending = [proof]
        while pending:
            self._times[part := pending.pop()] += 1
            if self._times[part] == 1:
                pending += [a for a in part.arguments if isinstance(a, Evidence)]
        sources = (Tree("theorem", reading.theorem(other)) for other in cited)
        premises = "".join(f"{self._text(source)} -> " for source in sources)
        statement = premises + self._vocabulary.statement(theorem)
        values = proof.values if isinstance(proof, Witnessed) else ()
        tactic = (
            "".join(f"exists {self._text(value, 0)}. " for value in values)
            + f"exact {self._term(proof)}"
        )
        lines, self._lines = self._lines, []
        return "\n".join([*lines, f"Lemma {name} : {statement}.\nProof. {tactic}. Qed.\n"])

    def _new(self, tree: Tree, stem: str) -> str:
        return self._names.setdefault(tree, f"{stem}{len(self._names) + 1}")

    def _name(self, tree: Tree) -> str | None:
        if isinstance(tree.label, Local | Bound):
            return f"{'loc' if isinstance(tree.label, Local) else 'arg'}{tree.label[0]}"
        if tree.kind == "var":
            return self._new(tree, "var")
        if tree.kind == "theorem":
            return self._abbreviation(tree, "cited", "Prop")
        is_number = tree.kind in "+*" or tree.calls("Integral")
        if is_number and len(self._in_full(tree)) > _LONGEST_TERM:
            return self._abbreviation(tree, "term", "R")
        return self._definition_name(tree)

    def _definition_name(self, tree: Tree) -> str | None:
        if tree.kind not in ("named", "defined"):
            return None
        return self._vocabulary.name(tree.label if tree.kind == "named" else Domain(tree.label))

    def _in_full(self, tree: Tree) -> str:
        """Its parts may be abbreviated."""
        if (tree, None) not in self._texts:
            self._texts[tree, None] = written(
                tree, lambda part: None if part is tree else self._name(part)
            )
        return self._texts[tree, None]

    def _plain_name(self, tree: Tree) -> str | None:
        return self._name(tree) if tree.kind == "var" else self._definition_name(tree)

    def _abbreviation(self, tree: Tree, stem: str, kind: str) -> str:
        variables, key = _in_order(tree.free), Tree("short for", None, tree)
        if key not in self._names:
            if tree.kind == "theorem":
                whole = self._vocabulary.statement(tree.label.stated)
            else:
                whole = self._in_full(tree)
            opening = f"Definition {self._new(key, stem)} {self._binders(variables)}"
            self._lines.append(f"{opening} : {kind} := {whole}.")
        return " ".join([self._names[key], *map(self._binder_name, variables)])

    def _text(self, tree: Tree, level: int = 200) -> str:
        if (tree, level) not in self._texts:
            self._texts[tree, level] = written(tree, self._name, level)
        return self._texts[tree, level]

    def _binder_name(self, binder: Tree) -> str:
        return self._text(binder) if binder.kind == "var" else self._new(binder, "hyp")

    def _type(self, binder: Tree) -> str:
        if binder.kind == "forall":
            return self._abbreviation(binder, "law", "Prop")
        return type_of(binder) if binder.kind == "var" else self._text(binder)

    def _binders(self, binders: Sequence[Tree]) -> str:
        groups = groupby(binders, self._type)
        return " ".join(f"({' '.join(map(self._binder_name, own))} : {t})" for t, own in groups)

    def _term(self, proof: Evidence) -> str:
        if proof not in self._done:
            self._done[proof] = self._new_term(proof)
        return self._done[proof]

    def _new_term(self, proof: Evidence) -> str:
        claim = proof.claim
        if claim and isinstance(proof, Assumed):
            return self._binder_name(claim)
        if earlier := self._earlier(proof):
            return earlier
        if claim and isinstance(proof, ByTactic):
            return self._state(claim, written(claim, self._plain_name), proof.uses, proof.head)
        inner = proof.arguments[0] if proof.binders else None
        if isinstance(inner, ByTactic) and list(proof.binders) == _in_order(inner.uses):
            return self._term(inner).split()[0].lstrip("(")  # The lemma itself is that function.
        words = [proof.head] * bool(proof.head) + list(map(self._argument, proof.arguments))
        text = words[0] if len(words) == 1 else f"({' '.join(words)})"
        if proof.binders:
            return f"(fun {self._binders(proof.binders)} => {text})"
        longest = _LONGEST_REPEATED if self._times[proof] > 1 else _LONGEST_INLINE
        if claim is None or len(text) < longest:
            return text
        return self._earlier(proof) or self._state(
            claim, self._text(claim), proof.uses, f"exact {text}"
        )

    def _earlier(self, proof: Evidence) -> str | None:
        stated = self._stated.get(proof.claim, ()) if proof.claim else ()
        return next((text for uses, text in stated if uses <= proof.uses), None)

    def _argument(self, argument: Evidence | Tree | str | int) -> str:
        if isinstance(argument, Evidence):
            return self._term(argument)
        return self._text(argument, 0) if isinstance(argument, Tree) else str(argument)

    def _state(self, claim: Tree, text: str, uses: frozenset[Tree], tactic: str) -> str:
        binders = _in_order(uses)
        statement = f"{self._binders(binders)} : {text}"
        name = self._new(Tree("lemma", uses, claim), "fact")
        self._lines.append(f"Lemma {name} {statement}. Proof. {tactic}. Qed.")
        use = f"({name} {' '.join(map(self._binder_name, binders))})" if binders else name
        self._stated.setdefault(claim, []).append((uses, use))
        return use


def _in_order(binders: Iterable[Tree]) -> list[Tree]:
    return sorted(binders, key=lambda binder: (binder.kind != "var", binder.order))
