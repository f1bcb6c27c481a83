"""One check over a batch of designs, with the working that a calculation sheet shows."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from beamwise.arrays import Bools, Floats, Real, within

# Stands for the utilisation where there is no capacity, or no answer.
NO_CAPACITY = 999.0

Mask = Bools | bool
# An equation in the symbols of `glossary`, in N and mm; with a mask where only some designs use it.
Step = str | tuple[Mask, str]
Terms = Mapping[str, Real]


def only(where: Mask, steps: Sequence[Step]) -> list[Step]:
    """The same steps, for just some of the designs."""
    return [(where, s) if isinstance(s, str) else (where & s[0], s[1]) for s in steps]


class Limit(NamedTuple):
    """A demand that must not exceed a capacity."""

    id: str
    rule: str  # "demand <= capacity", in symbols that `terms` gives values to
    source: str
    terms: Terms
    steps: Sequence[Step] = ()
    applies: Mask = True

    @property
    def symbols(self) -> tuple[str, str]:
        demand, _, capacity = self.rule.partition(" <= ")
        return demand, capacity

    @property
    def sides(self) -> tuple[Real, Real]:
        demand, capacity = self.symbols
        return self.terms[demand], self.terms[capacity]

    @property
    def holds(self) -> Bools:
        met = within(*self.sides)
        return met if self.applies is True else met | np.logical_not(self.applies)

    @property
    def utilisation(self) -> Floats:
        """Demand over capacity; zero where the check does not apply."""
        demand, capacity = self.sides
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.fmin(np.divide(demand, np.maximum(capacity, 0.0)), NO_CAPACITY)
        # Sizes that overlap can make either side negative; the ratio still says pass or fail.
        failing = np.where(ratio > 1, ratio, NO_CAPACITY)
        ratio = np.where(within(demand, capacity), np.clip(ratio, 0.0, 1.0), failing)
        return np.where(self.applies & (np.not_equal(demand, 0) | (capacity != 0)), ratio, 0.0)


def refusal(check: str, source: str, where: Mask) -> Limit:
    """Fails wherever a method would be used outside its range."""
    return Limit(check, "outside <= allowed", source, {"outside": 1.0, "allowed": 0.0}, (), where)
