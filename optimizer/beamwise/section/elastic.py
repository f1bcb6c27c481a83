"""Elastic properties of a rectangle with a circular void. Depths run from the compression face."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from beamwise.arrays import Floats, Real

_NEWTON_STEPS = 6


class Outline(NamedTuple):
    width: Floats
    depth: Floats
    void_diameter: Floats  # 0 is solid
    void_depth: Floats  # to its centre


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
    restraint: Floats  # first moment of the bars times their modular ratio: it turns shrinkage


def _with_bars(axis: Floats, concrete: Floats, bars: Sequence[Steel], net: list[Real]) -> Section:
    inertia, restraint = concrete, np.zeros_like(axis)
    for group, ratio in zip(bars, net, strict=True):
        arm = group.depth - axis
        first = group.area * arm
        inertia = inertia + ratio * (first * arm + group.inertia)
        restraint = restraint + group.modular_ratio * first
    return Section(axis, inertia, restraint)


def uncracked(outline: Outline, bars: Sequence[Steel] = ()) -> Section:
    """The whole net section, with any bars transformed."""
    width, depth, void, void_depth = outline
    gross, hole = width * depth, np.pi / 4 * void * void
    net = [group.modular_ratio - 1 for group in bars]
    area, first = gross - hole, gross * depth / 2 - hole * void_depth
    for group, ratio in zip(bars, net, strict=True):
        area, first = area + ratio * group.area, first + ratio * group.area * group.depth
    axis = first / area
    concrete = gross * (depth * depth / 12 + (depth / 2 - axis) ** 2)
    concrete = concrete - hole * (void * void / 16 + (void_depth - axis) ** 2)
    return _with_bars(axis, concrete, bars, net)


def _void_above(axis: Floats, radius: Floats, centre: Floats) -> tuple[Floats, Floats, Floats]:
    """Area, and first and second moments about `axis`, of the part of a circle above it."""
    offset = axis - centre
    sine = np.clip(offset / radius, -1.0, 1.0)
    cosine, angle = np.sqrt(1 - sine * sine), np.arcsin(sine) + np.pi / 2
    area = radius**2 * (angle + sine * cosine)
    chord = radius * cosine
    first = 2 / 3 * chord * chord * chord
    second = np.square(radius * radius) / 4 * (angle + sine * cosine * (2 * sine * sine - 1))
    return area, first + offset * area, second + offset * (2 * first + offset * area)


def cracked(outline: Outline, tension: Steel, compression: Steel | None = None) -> Section:
    """The section with no concrete in tension."""
    width, _, void, void_depth = outline
    bars, net = [tension], [tension.modular_ratio]
    area = np.multiply(tension.modular_ratio, tension.area)
    first = area * tension.depth
    if compression is not None:
        bars.append(compression)
        net.append(compression.modular_ratio - 1)
        extra = net[1] * compression.area
        area, first = area + extra, first + extra * compression.depth
    axis = (np.sqrt(area * area + 2 * width * first) - area) / width

    cut = np.flatnonzero((void > 0) & (axis > void_depth - void / 2))
    lost = np.zeros_like(axis)
    if cut.size:
        b, a, s = (np.broadcast_to(each, axis.shape)[cut] for each in (width, area, first))
        x, circle = axis[cut], (void[cut] / 2, void_depth[cut])
        for _ in range(_NEWTON_STEPS):
            hole, moment, _ = _void_above(x, *circle)
            x = x - (b * x * x / 2 - moment + a * x - s) / (b * x - hole + a)
        axis[cut], lost[cut] = x, _void_above(x, *circle)[2]
    return _with_bars(axis, width * axis * axis * axis / 3 - lost, bars, net)


def lateral_buckling_moment(*, width: Real, depth: Real, length: Real, modulus: Real) -> Floats:
    """Elastic critical moment of a rectangle between fork supports, under uniform moment."""
    short, long = np.minimum(width, depth), np.maximum(width, depth)
    torsion = long * short**3 / 3 * (1 - 0.63 * short / long)
    return np.asarray(
        np.multiply(np.pi * modulus / length, np.sqrt(depth * width**3 / 12 * torsion / 2.4))
    )
