"""Deflection by integrating the curvature at stations along the beam."""

from collections.abc import Callable

import numpy as np

from beamwise.analysis.influence import Stretch
from beamwise.arrays import Floats
from beamwise.candidates.batch import Candidates


def integrate(
    batch: Candidates, curvature: Callable[[Stretch, Floats], Floats]
) -> tuple[Floats, ...]:
    """Deflections under each pattern. `curvature` is also given the moments of self-weight."""
    found = []
    for pattern in batch.loading.patterns:
        parts = [
            stretch.weights @ curvature(stretch, stretch.own * batch.self_weight)
            for stretch in pattern.stretches
        ]
        found.append(sum(parts[1:], start=parts[0]))
    return tuple(found)


def main_stretch(batch: Candidates) -> tuple[Stretch, Floats]:
    """Of a beam that bends only one way: its stations, and the weights of its likeliest peak."""
    stretch = batch.loading.patterns[0].stretches[0]
    typical = stretch.sustained + stretch.own * np.median(batch.self_weight)
    return stretch, np.maximum(stretch.weights[(stretch.weights @ typical).argmax()], 0.0)
