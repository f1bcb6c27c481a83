"""Fire resistance of beams from tabulated data: EN 1992-1-2:2004 Table 5.5. mm and minutes."""

import numpy as np

from beamwise.arrays import Floats, Real

MOST_STRENGTH = 50.0  # MPa; stronger concrete needs the larger sizes of section 6
# 4.5.2(2): bars this far from the face need a surface mesh, of 4 mm bars at 100 mm each way.
MESH_AXIS_DISTANCE, MESH_DIAMETER, MESH_SPACING = 70.0, 4.0, 100.0
# Rating: the table's four widths, and the axis distance that goes with each.
_SIMPLY_SUPPORTED = {
    30: ((80, 120, 160, 200), (25, 20, 15, 15)),
    60: ((120, 160, 200, 300), (40, 35, 30, 25)),
    90: ((150, 200, 300, 400), (55, 45, 40, 35)),
    120: ((200, 240, 300, 500), (65, 60, 55, 50)),
    180: ((240, 300, 400, 600), (80, 70, 65, 60)),
    240: ((280, 350, 500, 700), (90, 80, 75, 70)),
}


def least_width(*, rating: int) -> float:
    """The smallest bmin of the table."""
    return float(_SIMPLY_SUPPORTED[rating][0][0])


def least_axis_distance(*, rating: int, width: Real) -> Floats:
    """Axis distance of a corner bar: a, interpolated, and 10 mm more in a narrow beam."""
    widths, distances = _SIMPLY_SUPPORTED[rating]
    return np.add(np.interp(width, widths, distances), 10.0 * np.less_equal(width, widths[2]))
