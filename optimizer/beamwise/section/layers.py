"""Where the bars lie in the section."""

from typing import NamedTuple

import numpy as np

from beamwise.arrays import ROUNDING, Floats
from beamwise.section.shape import Shape, circle_area

MOST_LAYERS = 8


class Group(NamedTuple):
    """The bars along one face, in even layers with any short one innermost.

    Distances are from that face.
    """

    count: Floats  # type: ignore[assignment]
    diameter: Floats
    area: Floats
    per_layer: Floats
    layers: Floats
    pitch: Floats  # between layers
    edge: Floats  # to the axis of the outer layer; the same from the sides
    centroid: Floats
    inertia: Floats  # about that centroid, with each bar a point
    spacing: Floats  # between axes in the outer layer; the width for a lone bar
    least_gap: Floats

    @property
    def reach(self) -> Floats:
        """To the far side of the innermost layer."""
        return self.edge + (self.layers - 1) * self.pitch + self.diameter / 2


class Face(NamedTuple):
    """The section bent one way. Depths are from the face in compression."""

    shape: Shape
    tension: Group
    effective_depth: Floats
    outer_depth: Floats
    compression_area: Floats
    compression_depth: Floats


def arrange(
    *,
    count: Floats,
    diameter: Floats,
    width: Floats,
    inset: Floats,
    least_gap: Floats,
    layers: Floats | None,
) -> Group:
    """Lay bars out inside `inset` of cover and link, in `layers` or else the fewest that fit."""
    some, room, pitch = np.maximum(count, 1.0), width - 2 * inset, diameter + least_gap
    if layers is None:
        fit = np.maximum(np.floor((room + least_gap) / pitch + ROUNDING), 2.0)
        layers = np.ceil(some / fit)
    per_layer = np.ceil(some / np.minimum(layers, MOST_LAYERS))
    full = np.ceil(some / per_layer) - 1
    rest = some - full * per_layer
    mean = full * (per_layer * (full - 1) / 2 + rest) / some
    square = full * (per_layer * (full - 1) * (2 * full - 1) / 6 + rest * full) / some
    area, edge = count * circle_area(diameter), inset + diameter / 2
    return Group(
        count=count,
        diameter=diameter,
        area=area,
        per_layer=np.minimum(per_layer, count),
        layers=full + 1,
        pitch=pitch,
        edge=edge,
        centroid=edge + mean * pitch,
        inertia=area * (square - mean * mean) * pitch * pitch,
        spacing=np.where(per_layer > 1, (room - diameter) / np.maximum(per_layer - 1, 1.0), width),
        least_gap=least_gap,
    )
