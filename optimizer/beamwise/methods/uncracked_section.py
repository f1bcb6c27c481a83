"""The uncracked elastic section, by the parallel axis theorem. Any consistent units."""

from typing import NamedTuple

import numpy as np

from beamwise.arrays import Floats, Real


class Properties(NamedTuple):
    """The area, the depth of the centroid below the top, and the inertia about the centroid."""

    area: Floats
    centroid: Floats
    inertia: Floats


def rectangle(
    *, width: Real, depth: Real, added_area: Real, added_depth: Real, added_inertia: Real = 0.0
) -> Properties:
    """The properties of a rectangle plus one area: transformed bars, or a void if it is negative.

    `added_depth` runs from the top to that area's centroid, about which `added_inertia` is taken.
    """
    gross = np.multiply(width, depth)
    centroid = (gross * depth / 2 + added_area * added_depth) / (gross + added_area)
    inertia = gross * (depth**2 / 12 + (depth / 2 - centroid) ** 2)
    inertia = inertia + added_inertia + added_area * (added_depth - centroid) ** 2
    return Properties(gross + added_area, centroid, inertia)
