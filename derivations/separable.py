"""A derivation in parts that do not cite each other. What needs one part checks only that one."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from .kernel.proof.steps import Derivation, Proof
from .kernel.statements.facts import Fact
from .kernel.statements.forms import Hypothesis
from .kernel.statements.names import joined

Script = Callable[[Proof], object]


class Separable(Derivation):
    """`parts` has each script by the name of its last step. They all have the `assumptions`."""

    def __init__(
        self, id: str, title: str, assumptions: Sequence[Hypothesis], parts: Mapping[str, Script]
    ) -> None:
        def run(script: Script, proof: Proof) -> None:
            proof.assume(*assumptions)
            script(proof)

        super().__init__(id, title, self._list_the_steps)
        self._parts = {
            name: Derivation(id, title, partial(run, own)) for name, own in parts.items()
        }
        self.topic = next(iter(parts.values())).__module__.rpartition(".")[2]

    def _list_the_steps(self, whole: Proof) -> None:
        proofs = [part.proof() for part in self._parts.values()]
        whole.assumptions = proofs[0].assumptions
        whole.steps = tuple(step for proof in proofs for step in proof.steps)
        whole.hints = tuple(hint for proof in proofs for hint in proof.hints)
        whole._names = joined(proof._names for proof in proofs)

    def __getitem__(self, name: str) -> Fact:
        return self._parts[name][name] if name in self._parts else super().__getitem__(name)
