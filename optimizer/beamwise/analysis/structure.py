"""Elastic shear and moment in a prismatic beam on rigid supports, by singularity functions.

Positions run from the left end in mm. Loads act downwards, and sagging is positive.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from beamwise.arrays import Floats

_FACTORIALS = np.array([1.0, 1.0, 2.0, 6.0, 24.0, 120.0])


class PointLoad(NamedTuple):
    at: float
    force: float


class LineLoad(NamedTuple):
    """An intensity in N/mm that varies linearly from `first` at `start` to `last` at `end`."""

    start: float
    end: float
    first: float
    last: float

    def intensity(self, at: float) -> float:
        return self.first + (self.last - self.first) * (at - self.start) / (self.end - self.start)

    def within(self, start: float, end: float) -> "LineLoad | None":
        start, end = max(start, self.start), min(end, self.end)
        if end <= start:
            return None
        return LineLoad(start, end, self.intensity(start), self.intensity(end))


Load = PointLoad | LineLoad


def _singularities(load: Load) -> list[tuple[float, int, float]]:
    """The load's moment to its right, as terms (a, n, c) of c <x - a>^n / n!."""
    if isinstance(load, PointLoad):
        return [(load.at, 1, -load.force)]
    terms = [(load.start, 2, -load.first), (load.end, 2, load.last)]
    if load.first != load.last:
        slope = (load.last - load.first) / (load.end - load.start)
        terms += [(load.start, 3, -slope), (load.end, 3, slope)]
    return terms


def _brackets(x: Floats, starts: Floats, orders: Floats) -> Floats:
    """<x - a>^n / n! for each term (rows) at each x (columns)."""
    reach = x[None, :] - starts[:, None]
    powers = np.maximum(orders, 0).astype(int)[:, None]
    active = (reach >= 0) & (orders >= 0)[:, None]
    return np.where(active, np.abs(reach) ** powers / _FACTORIALS[powers], 0.0)


@dataclass(frozen=True)
class Response:
    """The solved beam under several load cases. Every result has a row for each case."""

    length: float
    starts: Floats
    orders: Floats
    weights: Floats  # on a beam of unit length
    rotation: Floats
    reactions: Floats

    def _sum(self, x: Floats, integrations: int) -> Floats:
        return self.weights @ _brackets(x / self.length, self.starts, self.orders + integrations)

    def shear(self, x: Floats) -> Floats:
        """Shear just to the right of each position, in N."""
        return self._sum(x, -1) / self.length

    def moment(self, x: Floats) -> Floats:
        """Moment, in N mm."""
        return self._sum(x, 0)

    def deflection(self, x: Floats) -> Floats:
        """Downward deflection times EI."""
        shape: Floats = self._sum(x, 2) + np.outer(self.rotation, x / self.length)
        return -shape * self.length**2


@dataclass(frozen=True)
class Structure:
    """Spans in a row. `support` is simple, continuous, cantilever, propped or fixed."""

    spans: tuple[float, ...]
    support: str = "simple"

    @property
    def length(self) -> float:
        return sum(self.spans)

    @property
    def nodes(self) -> list[float]:
        """The ends of the spans."""
        return [sum(self.spans[:count]) for count in range(len(self.spans) + 1)]

    @property
    def bays(self) -> list[tuple[float, float]]:
        return list(pairwise(self.nodes))

    @property
    def supports(self) -> list[float]:
        return [0.0] if self.support == "cantilever" else self.nodes

    @property
    def fixed_ends(self) -> int:
        """How many ends are built in; a single one is the left."""
        return {"cantilever": 1, "propped": 1, "fixed": 2}.get(self.support, 0)

    @property
    def pinned_ends(self) -> int:
        return 0 if self.support == "cantilever" else 2 - self.fixed_ends

    def solve(self, cases: Sequence[Sequence[Load]]) -> Response:
        """Find the reactions of each load case."""
        length = self.length
        terms = [
            (row, *term)
            for row, case in enumerate(cases)
            for load in case
            for term in _singularities(load)
        ]
        rows, starts, orders, sizes = np.array(terms, dtype=float).reshape(-1, 4).T
        applied = np.zeros((len(cases), len(terms)))
        applied[rows.astype(int), np.arange(len(terms))] = sizes * length**orders

        supports = np.array(self.supports) / length
        all_starts = np.concatenate([supports, [0.0], starts / length])
        all_orders = np.concatenate([np.ones(len(supports)), [0.0], orders])
        unknowns = len(supports) + 1  # the reactions, and the moment at the left end

        # Each condition: a position, and how often the moment is integrated to reach what is zero.
        conditions = [(1.0, -1), (1.0, 1 if self.fixed_ends == 2 else 0)]
        conditions += [(0.0, 1 if self.fixed_ends else 0), *((at, 2) for at in supports[1:])]
        table = np.array(
            [
                _brackets(np.array([at + 1e-14]), all_starts, all_orders + times)[:, 0]
                for at, times in conditions
            ]
        )
        rotation = [{1: 1.0, 2: at}.get(times, 0.0) for at, times in conditions]
        matrix = np.column_stack([table[:, :unknowns], rotation])
        solved = np.linalg.solve(matrix, -table[:, unknowns:] @ applied.T).T
        return Response(
            length=length,
            starts=all_starts,
            orders=all_orders,
            weights=np.hstack([solved[:, :unknowns], applied]),
            rotation=solved[:, unknowns],
            reactions=solved[:, : len(supports)] / length,
        )
