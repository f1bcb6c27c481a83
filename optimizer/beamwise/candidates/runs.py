"""The main bars along the beam, as runs of one size from one place to another."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from beamwise.arrays import Bools, Floats, Real
from beamwise.section.layers import Grid, Group, Through
from beamwise.section.shape import circle_area

# Runs whose ends are closer than this need places of their own. It allows for rounded lengths.
END_GAP = 100.0


class BarRun(NamedTuple):
    """Bars of one size, side by side in one layer, as columns with a row for each design.

    Bars that run the whole length start and end at infinity. Any others that start at 0, or end at
    the beam's length, are anchored there in the same way.
    """

    layer: int  # 0 is nearest the face
    count: Floats  # type: ignore[assignment]
    diameter: Floats
    start: Floats
    end: Floats

    @classmethod
    def throughout(cls, layer: int, count: Floats, diameter: Floats) -> "BarRun":
        """Return bars that run the whole length."""
        far = np.full_like(count, np.inf)
        return cls(layer, count, diameter, -far, far)

    @property
    def area(self) -> Floats:
        return self.count * circle_area(self.diameter)

    @property
    def through(self) -> Bools:
        """Whether it runs the whole length."""
        return np.isinf(self.start) & np.isinf(self.end)

    def at(self, x: Real) -> Bools:
        """Return whether it has bars at a position."""
        return (self.start <= x) & (x <= self.end) & (self.count > 0)

    def meets(self, start: Real, end: Real) -> Bools:
        """Return whether it has bars anywhere between two positions."""
        return (self.start < end) & (start < self.end) & (self.count > 0)


Runs = tuple[BarRun, ...]  # of one face. The first holds the corner bars


def curtailed(runs: Runs) -> Bools:
    """Return whether any of the bars stop short."""
    return np.asarray(sum((run.count > 0) & ~run.through for run in runs)) > 0


def places_taken(runs: Sequence[BarRun], run: BarRun) -> Floats:
    """Return the most places that `runs` take in a run's layer, anywhere along that run."""
    beside = [each for each in runs if each.layer == run.layer]
    most = np.zeros_like(run.count)
    # The count rises only where a run starts.
    for x in (np.maximum(each.start, run.start) for each in beside):
        there = sum(each.count * ((each.start <= x) & (x <= each.end + END_GAP)) for each in beside)
        most = np.maximum(most, there * (x <= run.end + END_GAP))
    return most


def through_bars(runs: Runs) -> Through:
    """Return the number and area of the bars that run the whole length."""
    outer = [run for run in runs if run.layer == 0]
    return Through(
        np.asarray(sum(run.count * run.through for run in outer)),
        np.asarray(sum(run.area * run.through for run in outer)),
        np.asarray(sum(run.area * run.through for run in runs)),
    )


def bars_at(places: Grid, through: Through, runs: Runs, x: Real) -> Group:
    """Return the bars that a section at x cuts."""
    counts = np.zeros((max(run.layer for run in runs) + 1, len(runs[0].count)))
    areas, largest = np.zeros_like(counts), np.zeros_like(counts[0])
    for run in runs:
        there = run.at(x)
        counts[run.layer] += run.count * there
        areas[run.layer] += run.area * there
        largest = np.maximum(largest, run.diameter * there)
    return Group.of(places, through, counts, areas, largest)
