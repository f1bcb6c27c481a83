"""Beams with a circular transverse opening. N, mm, MPa; nominal, with no safety factors.

Ling, Tang, Lim and Leong, "Structural Implications of Transverse Openings in Reinforced Concrete
Beams" (accepted 2024), after Mansur and Tan (1999); equation numbers are the paper's. `strength`
is the cylinder strength. It holds for one opening of at most h/3, clear of the compression zone.
"""

from typing import NamedTuple

import numpy as np

from beamwise.arrays import Bools, Floats, Real

# Test means over nominal yield (eqs. 7 and 13). Not material constants: published form only.
BAR_OVERSTRENGTH = 1.18
LINK_OVERSTRENGTH = 1.14
# ksd. The 0.1 was fitted to one beam, so the corrected form credits diagonal bars alone.
PUBLISHED_EFFICIENCY = {"none": 0.0, "diagonal_bars": 1.0, "diagonal_square": 0.1, "gi_pipe": 0.0}
UNIT_WEIGHT = 25e-6  # N/mm3


class CurveProperties(NamedTuple):
    """The properties of a load-displacement record, in its own units.

    `yield_load` is NaN if yield lies beyond the record.
    """

    peak_load: float
    peak_displacement: float
    stiffness: float
    yield_displacement: float
    yield_load: float
    ductility: float


def concrete_shear(*, strength: Real, width: Real, effective_depth: Real, diameter: Real) -> Floats:
    """The concrete's shear Vc, on the net depth d - do. Eq. 2."""
    return np.multiply(0.17 * np.sqrt(strength) * width, np.maximum(effective_depth - diameter, 0))


def link_shear(
    *, link_rate: Real, link_strength: Real, bar_distance: Real, diameter: Real
) -> Floats:
    """The links' shear Vsl, from Asw/s and the distance dv between top and bottom bars. Eq. 3."""
    return np.multiply(link_rate * link_strength, np.maximum(bar_distance - diameter, 0.0))


def diagonal_shear(*, area: Real, strength: Real, angle: Real = 45.0) -> Floats:
    """The shear Vsd of fully anchored bars at `angle` degrees to the axis. Eq. 5 with ksd = 1."""
    return np.maximum(area * strength * np.sin(np.radians(angle)), 0.0)


def steel_shear_cap(
    *, strength: Real, width: Real, effective_depth: Real, diameter: Real
) -> Floats:
    """The most that Vsl + Vsd can give before the web crushes. ACI 318-14, on the net depth."""
    return np.multiply(0.66 * np.sqrt(strength) * width, np.maximum(effective_depth - diameter, 0))


def block_depth(*, strength: Real, width: Real, tie_force: Real) -> Floats:
    """Depth of the block of 0.85 fc, which the paper takes as 0.8 x. Eqs. 8-14."""
    return np.divide(tie_force, 0.85 * strength * width)


def moment(*, strength: Real, width: Real, effective_depth: Real, tie_force: Real) -> Floats:
    """Moment of the solid, singly reinforced section with its bars yielding. Eqs. 15-16."""
    block = block_depth(strength=strength, width=width, tie_force=tie_force)
    return np.multiply(tie_force, effective_depth - block / 2)


def cylinder_strength(*, cube_strength: Real) -> Floats:
    """Cylinder strength as the paper's table implies for cubes of 24-37 MPa; else 0.8 fcu."""
    cube = np.asarray(cube_strength)
    parabola = cube - 5 - (cube - 25) * (cube - 30) / 42
    return np.asarray(np.where((cube >= 24) & (cube <= 37), parabola, 0.8 * cube))


def fails_both_ways(*, shear_load: Real, flexure_load: Real) -> Bools:
    """The paper's combined mode: each load within 10 % of their mean. Table 14."""
    mean = (shear_load + flexure_load) / 2
    return np.asarray(np.abs(shear_load - mean) <= 0.1 * mean)


def _first_crossing(*, level: float, of: Floats, read: Floats) -> float:
    """`read` where `of` first reaches `level`, by linear interpolation; NaN if it never does."""
    reached = np.flatnonzero(of >= level)
    if not reached.size or of[0] > level:
        return float("nan")
    around = slice(max(reached[0] - 1, 0), reached[0] + 1)
    return float(np.interp(level, of[around], read[around]))


def curve_properties(*, displacement: Floats, load: Floats) -> CurveProperties:
    """Secant stiffness at 0.75 of the peak, yield where that secant meets the peak, ductility.

    The record is in the order of the test and starts below 0.75 of its peak.
    """
    peak = int(np.argmax(load))
    most, at_peak = float(load[peak]), float(displacement[peak])
    at_yield = _first_crossing(level=0.75 * most, of=load, read=displacement) / 0.75
    if not at_yield > 0:
        at_yield = float("nan")
    yield_load = _first_crossing(level=at_yield, of=displacement, read=load)
    return CurveProperties(most, at_peak, most / at_yield, at_yield, yield_load, at_peak / at_yield)
