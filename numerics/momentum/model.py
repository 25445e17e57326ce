"""The fixed ingredients of a pseudostable population."""

from dataclasses import dataclass
from fractions import Fraction

from ..errors import InputError
from ..inputs import Number, as_decimal, exact
from ..survival.schedule import Survival

PAPERS_MU = 30
PAPERS_SURVIVAL = Survival.law("gompertz", alpha="1e-5", beta="0.11", omega=109)


@dataclass(frozen=True, init=False)
class Model:
    """The age at childbearing `mu` and a survival schedule; by default, the paper's.

    `e0` overrides the prefactor of M alone. Without it, e0 is the integral of l over [0, omega].
    """

    mu: Fraction
    survival: Survival
    e0: Fraction | None

    def __init__(
        self, mu: Number = PAPERS_MU, survival: Survival = PAPERS_SURVIVAL, e0: Number | None = None
    ) -> None:
        if not isinstance(survival, Survival):
            raise InputError("survival must come from Survival.law or Survival.from_expression")
        object.__setattr__(self, "mu", exact(mu, "mu"))
        object.__setattr__(self, "survival", survival)
        object.__setattr__(self, "e0", None if e0 is None else exact(e0, "e0"))
        if self.mu <= 0:
            raise InputError(f"mu must be positive, not {as_decimal(self.mu)}")
        if self.mu >= self.omega:
            raise InputError(
                f"mu must be below omega = {as_decimal(self.omega)}, not {as_decimal(self.mu)}"
            )
        if self.e0 is not None and self.e0 <= 0:
            raise InputError(f"e0 must be positive, not {as_decimal(self.e0)}")

    @property
    def omega(self) -> Fraction:
        return self.survival.omega

    @property
    def is_papers(self) -> bool:
        """Whether mu and survival are the paper's, so that its table applies; e0 may be set."""
        return self.mu == PAPERS_MU and self.survival.pieces == PAPERS_SURVIVAL.pieces


PAPERS_MODEL = Model()


def require_model(model: object) -> Model:
    if not isinstance(model, Model):
        raise InputError(f"model must be a Model, not {type(model).__name__}")
    return model
