"""The load-deflection curve of a determinate beam, by integrating its curvature."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid

from beamwise.analysis.structure import LineLoad, Load, PointLoad, Structure
from beamwise.arrays import Floats, Ints
from beamwise.section.nonlinear import MomentCurvature

_STATIONS = 2000


class LoadDeflection(NamedTuple):
    """Up to the peak load, measured from the beam under its own weight."""

    point: Ints  # of the moment-curvature curve, at the worst section
    factor: Floats  # on the loads
    deflection: Floats  # the greatest along the beam
    shear: Floats  # the greatest along the beam


def load_deflection(
    section: MomentCurvature, structure: Structure, loads: Sequence[Load], self_weight: float = 0.0
) -> LoadDeflection:
    """Raise `loads` together on a simple span or a cantilever, over a constant self-weight.

    The result is empty if the loads cause no moment, or the beam cannot carry its own weight.
    """
    if not structure.determinate:
        raise ValueError("the moments of a redundant beam do not follow from statics alone")
    length, cantilever = structure.length, not structure.sags
    # Curvature gathers where the moment peaks, so stations do too.
    corners = [0.0, *(load.at for load in loads if isinstance(load, PointLoad))]
    near = length * np.geomspace(1e-6, 1e-2, 40)
    close = np.add.outer(corners, np.concatenate([-near, [0.0], near])).ravel()
    x = np.unique(np.append(np.linspace(0, length, _STATIONS + 1), close.clip(0, length)))
    response = structure.solve([[LineLoad(0.0, length, self_weight, self_weight)], loads])
    own, applied = response.moment(x) * (-1 if cantilever else 1)
    loaded = applied > 1e-9 * np.abs(applied).max() + 1e-3

    # Under a rising load a section jumps across any dip in its curve.
    highest = np.maximum.accumulate(section.moment)
    rising = np.flatnonzero(np.diff(highest, prepend=-1.0) > 0)
    points = rising[section.moment[rising] > own.max()]
    if not (loaded.any() and points.size):
        return LoadDeflection(points[:0], x[:0], x[:0], x[:0])
    factor = ((section.moment[points, None] - own[loaded]) / applied[loaded]).min(axis=1)
    factor = np.append(0.0, factor)
    moments = own + factor[:, None] * applied
    curvature = np.interp(moments, section.moment[rising], section.curvature[rising])
    slope = cumulative_trapezoid(curvature - curvature[0], x, initial=0)
    shape = cumulative_trapezoid(slope, x, initial=0)
    if not cantilever:
        shape = shape[:, -1:] * x / length - shape
    own_shear, applied_shear = response.shear(x[:-1])
    shear = np.abs(own_shear + factor[:, None] * applied_shear).max(axis=1)
    return LoadDeflection(np.append(0, points), factor, shape.max(axis=1), shear)
