"""Beams with a longitudinal circular void. N, mm, MPa; no partial factors, no self-weight.

Ling, Ngu, Lim, Leong and Sia (2023), doi:10.35370/bjost.2023.5.2-09, whose equation numbers
these are. `strength` is the cylinder strength; `void_depth` runs from the top face to the centre
of the void. It holds for a void in the tension zone and no wider than half the section.
"""

from typing import NamedTuple

import numpy as np

from beamwise.arrays import Floats, Real

CRUSHING_STRAIN = 0.0035
STEEL_MODULUS = 205_000.0


class SolidBending(NamedTuple):
    """The solid section at failure. `bar_stress` is that in the bottom bars."""

    neutral_axis: Floats
    moment: Floats
    bar_stress: Floats


def inertia_ratio(
    *,
    width: Real,
    depth: Real,
    neutral_axis: Real,
    void_diameter: Real,
    void_depth: Real,
    as_published: bool = False,
) -> Floats:
    """(Ib - Ip)/Ib, the empirical share of the solid moment that is left. Eqs. 16-19.

    Both are taken about the neutral axis at failure. The paper has dp^2 where a circle needs dp^4.
    """
    solid = width * depth**3 / 12 + width * depth * np.square(depth / 2 - neutral_axis)
    own = np.pi * void_diameter ** (2 if as_published else 4) / 64
    void = own + np.pi * void_diameter**2 / 4 * np.square(void_depth - neutral_axis)
    return np.asarray(np.maximum(1 - void / solid, 0.0))


def solid_bending(
    *,
    strength: Real,
    width: Real,
    effective_depth: Real,
    area: Real,
    top_depth: Real,
    top_area: Real,
    bar_yield: Real,
    modulus: Real = STEEL_MODULUS,
    as_published: bool = False,
) -> SolidBending:
    """The solid section at failure in bending, with a block of 0.85 fc over 0.8 x. Eqs. 5-15.

    The paper takes the bottom bars as yielding and the top bars as elastic. Corrected, each layer
    has the stress of its own strain, within the yield stress.
    """
    block = 0.8 * 0.85 * strength * width
    crushing = CRUSHING_STRAIN * modulus
    limit = np.inf if as_published else bar_yield

    def tension(at: Real, axis: Floats) -> Floats:
        return np.clip(crushing * (at - axis) / axis, np.negative(limit), limit)

    linear = crushing * top_area - area * bar_yield
    root = np.sqrt(linear**2 + 4 * block * crushing * top_area * top_depth)
    axis: Floats = np.divide(root - linear, 2 * block)
    stress: Floats = np.add(bar_yield, 0 * axis)
    if not as_published:
        low, high = 0 * axis, effective_depth + 0 * axis
        for _ in range(50):
            axis = (low + high) / 2
            pull = area * tension(effective_depth, axis) + top_area * tension(top_depth, axis)
            deeper = pull > block * axis
            low, high = np.where(deeper, axis, low), np.where(deeper, high, axis)
        stress = tension(effective_depth, axis)
    top_force = -top_area * tension(top_depth, axis)
    moment = block * axis * (effective_depth - 0.4 * axis)
    return SolidBending(axis, moment + top_force * (effective_depth - top_depth), stress)


def published_concrete_shear(
    *,
    strength: Real,
    width: Real,
    depth: Real,
    effective_depth: Real,
    area: Real,
    void_diameter: Real,
) -> Floats:
    """Vc: EC2's concrete term, without its limits, times the net share of area. Eqs. 21-22."""
    size = 1 + np.sqrt(200 / effective_depth)
    ratio = np.minimum(area / (width * effective_depth), 0.02)
    solid = 0.18 * size * np.cbrt(100 * ratio * strength) * width * effective_depth
    return np.asarray(solid * (1 - np.pi * void_diameter**2 / (4 * width * depth)))


def link_shear(*, link_rate: Real, link_yield: Real, effective_depth: Real) -> Floats:
    """The links' shear Vs in a 45 degree truss, from Asw/s. Eq. 23."""
    return np.multiply(link_rate, 0.9 * effective_depth * link_yield)


def central_links(*, shear_span: Real, link_spacing: Real, as_published: bool = False) -> Floats:
    """Links in the middle 0.75 a: as many as may lie there (the paper), or as must."""
    count = np.round(np.divide(0.75 * shear_span, link_spacing), 9)
    return np.ceil(count) if as_published else np.floor(count)


def short_span_shear(
    *, link_force: Real, shear_span: Real, effective_depth: Real, as_published: bool = False
) -> Floats:
    """The shear strength Va of a short span, from the yield force of the central links. Eqs. 24-26.

    It holds for a <= 2d and is nil beyond, where the paper goes on using it.
    """
    beta = np.divide(shear_span, 2 * effective_depth)
    if as_published:
        return np.divide(link_force, np.where((beta >= 0.25) & (beta <= 1), beta, 1.0))
    return np.where(beta <= 1, link_force / np.maximum(beta, 0.25), 0.0)
