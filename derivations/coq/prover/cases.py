"""Particular values: that they meet some hypotheses, and what holds of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

from ...kernel.proof.instances import Instance
from ...kernel.terms.sign_sets import SIGNS
from .citations import Citation, Citations
from .claims import assuming
from .evidence import Evidence, Stuck, Witnessed, pair
from .reading import Theorem, tree_of
from .scopes import Scope, Workshop, has_integrals
from .search import Search, stand_in
from .tactics.analytic import sign_change, with_zero
from .trees import ZERO, Tree, call, function, relation, substituted, variable

Values = Mapping[Tree, Tree]


def _constants(instance: Instance) -> dict[Tree, Tree]:
    values = {variable(x): tree_of(value) for x, value in instance.point.items()}
    if instance.root:
        x, gap, low, high = instance.root
        f = function(variable(x), substituted(tree_of(gap), values))
        values[variable(x)] = call("some_zero", f, tree_of(low), tree_of(high))
    return values


def _with_the_rest(instance: Instance, values: Values) -> dict[Tree, Tree]:
    """The other symbols and the functions, which the instance gives in terms of its constants."""
    found = dict(values)
    for more in (instance.solved, instance.functions, instance.unbound):
        found |= {variable(x): substituted(tree_of(value), found) for x, value in more.items()}
    return found


def values_of(instance: Instance) -> dict[Tree, Tree]:
    return _with_the_rest(instance, _constants(instance))


def _for_numbers(scope: Scope) -> Scope:
    return Scope(Workshop(scope.shop.methods, {}, splits=False))


def _parts(claim: Tree) -> Sequence[Tree]:
    return claim.parts if claim.kind == "and" else [claim]


def met(theorem: Theorem, instance: Instance, scope: Scope) -> Evidence:
    """Each hypothesis by its numbers, or else in symbols, from the earlier ones that are simple."""
    general = _with_the_rest(instance, {})
    constants = {x: stand_in(x) for x in theorem.variables if x not in general}
    constants |= _constants(instance)
    values, scope = _with_the_rest(instance, constants), _for_numbers(scope)
    numbers = (x for x in constants if not hasattr(x.label, "parameters"))
    signs = {x: scope.signs(constants[x]).signs for x in numbers}
    simple = [relation(x, op, ZERO) for x in signs for op in SIGNS if SIGNS[op] == signs[x]]
    if instance.root:
        zero = constants[variable(instance.root.symbol)]
        simple.append(relation(tree_of(instance.root.gap), "=", ZERO))
        ways = call("from_above", zero.parts[1]), call("from_below", zero.parts[2])
        scope = with_zero(scope, zero, zero, sign_change(scope, zero, *map(scope.motion, ways)))
    proofs = []
    for part in _parts(theorem.claim):
        claim = substituted(part, general)
        proofs.append(_one_met(claim, substituted(part, values), simple, constants, scope))
        if claim.kind == "relation" and not has_integrals(claim):
            simple.append(claim)
    return Witnessed([values[x] for x in theorem.variables], pair(*proofs))


def _one_met(
    claim: Tree, case: Tree, given: Sequence[Tree], constants: Values, numbers: Scope
) -> Evidence:
    with suppress(Stuck):
        return numbers.prove(case)
    with suppress(Stuck):
        return _in_symbols(claim, given, constants, numbers)
    return Search()(lambda scope: scope.prove(case))


def _in_symbols(claim: Tree, given: Sequence[Tree], constants: Values, numbers: Scope) -> Evidence:
    given = list(dict.fromkeys(given))

    def find(scope: Scope) -> Evidence:
        for premise in given:
            scope = assuming(scope, premise)
        return scope.prove(claim)

    proof = Search()(find)
    used = [premise for premise in given if premise in proof.uses]
    held = (numbers.prove(substituted(premise, constants)) for premise in used)
    return proof.given(*constants, *used)(*constants.values(), *held)


def holding(theorem: Theorem, cited: Sequence[Citation], scope: Scope) -> Evidence:
    """A theorem without variables, as a function of those that it cites."""
    scope = _for_numbers(scope)
    sources = [*dict.fromkeys(citation.source for citation in cited)]
    for source in sources:
        scope = scope.assuming(source)
    whole = Tree("and", None, theorem.claim, theorem.defined)
    return Citations(tuple(cited)).into(scope).prove(substituted(whole, {})).given(*sources)
