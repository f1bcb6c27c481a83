"""Elastic properties of a section, cracked and uncracked. Depths run from the compression face."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from beamwise.arrays import Floats, Real
from beamwise.methods.cracked_section import neutral_axis
from beamwise.section.shape import Shape

_NEWTON_STEPS = 6


class Steel(NamedTuple):
    """A group of bars of any material."""

    area: Real
    depth: Real  # to its centroid
    modular_ratio: Real
    inertia: Real = 0.0  # of the bars about their own centroid, where they lie in layers


class Section(NamedTuple):
    """Properties in units of concrete."""

    neutral_axis: Floats
    inertia: Floats
    restraint: Floats  # the bars' transformed first moment, which turns shrinkage into curvature


def _with_bars(axis: Floats, concrete: Floats, bars: Sequence[Steel], net: list[Real]) -> Section:
    inertia, restraint = concrete, np.zeros_like(axis)
    for group, ratio in zip(bars, net, strict=True):
        arm = group.depth - axis
        first = group.area * arm
        inertia = inertia + ratio * (first * arm + group.inertia)
        restraint = restraint + group.modular_ratio * first
    return Section(axis, inertia, restraint)


def uncracked(shape: Shape, bars: Sequence[Steel] = ()) -> Section:
    """Return the whole net section, with any bars transformed."""
    net = [group.modular_ratio - 1 for group in bars]
    area = shape.area
    first = area * shape.centroid
    for group, ratio in zip(bars, net, strict=True):
        area, first = area + ratio * group.area, first + ratio * group.area * group.depth
    axis = first / area
    return _with_bars(axis, shape.inertia_about(axis), bars, net)


def cracked(shape: Shape, tension: Steel, compression: Steel | None = None) -> Section:
    """Return the section with no concrete in tension."""
    bars, net = [tension], [tension.modular_ratio]
    area = np.multiply(tension.modular_ratio, tension.area)
    first = area * tension.depth
    if compression is not None:
        bars.append(compression)
        net.append(compression.modular_ratio - 1)
        extra = net[1] * compression.area
        area, first = area + extra, first + extra * compression.depth
    axis = neutral_axis(width=shape.width, area=area, first_moment=first)
    concrete = shape.width * axis * axis * axis / 3

    # Where the compression zone is not a rectangle, Newton's method corrects the axis.
    cut = np.flatnonzero(shape.hollow & (axis > shape.void_crown))
    if cut.size:
        part, x = Shape._make(column[cut] for column in shape), axis[cut]
        bar_area, bar_first = (np.broadcast_to(each, axis.shape)[cut] for each in (area, first))
        for _ in range(_NEWTON_STEPS):
            zone, moment, _ = part.zone_above(x)
            x = x - (moment + bar_area * x - bar_first) / (zone + bar_area)
        axis[cut], concrete[cut] = x, part.zone_above(x)[2]
    return _with_bars(axis, concrete, bars, net)


def lateral_buckling_moment(*, width: Real, depth: Real, length: Real, modulus: Real) -> Floats:
    """Elastic critical moment of a rectangle between fork supports, under uniform moment."""
    short, long = np.minimum(width, depth), np.maximum(width, depth)
    torsion = long * short**3 / 3 * (1 - 0.63 * short / long)
    return np.asarray(
        np.multiply(np.pi * modulus / length, np.sqrt(depth * width**3 / 12 * torsion / 2.4))
    )
