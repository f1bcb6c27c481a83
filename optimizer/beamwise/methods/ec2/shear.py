"""Shear: EN 1992-1-1:2004 6.2 and 11.6, for vertical links and no axial force. N, mm, MPa.

`link_rate` is Asw/s in mm2/mm. `crushing_stress` is nu1 fcd.
"""

import numpy as np

from beamwise.arrays import Floats, Real

LEVER_RATIO = 0.9  # z/d, 6.2.3(1)
FLATTEST_STRUT = 2.5  # cot(theta), expression 6.7N
SHIFT = LEVER_RATIO * FLATTEST_STRUT / 2  # al/d at that strut, expression 9.2


def size_factor(*, effective_depth: Real) -> Floats:
    """The size factor k. 6.2.2(1)."""
    return np.asarray(np.minimum(1 + np.sqrt(np.divide(200, effective_depth)), 2.0))


def concrete_shear(
    *,
    strength: Real,
    width: Real,
    effective_depth: Real,
    steel_ratio: Real,
    coefficient: Real = 0.18 / 1.5,
    floor: Real = 0.035,
) -> Floats:
    """The shear resistance VRd,c, with no links. Expressions 6.2a, 6.2b and 6.3N.

    `coefficient` is CRd,c and `floor` the constant of vmin. Lightweight concrete takes
    0.15 eta1 / gamma_c and 0.028 eta1 (11.6.1).
    """
    size = size_factor(effective_depth=effective_depth)
    stress = coefficient * size * np.cbrt(100 * np.minimum(steel_ratio, 0.02) * strength)
    least = floor * size * np.sqrt(size * strength)
    return np.asarray(np.multiply(np.maximum(stress, least), width * effective_depth))


def strength_reduction(*, strength: Real) -> Floats:
    """Strength factor of cracked concrete, nu'. Expression 6.57N; nu of 6.6N is 0.6 of it."""
    return 1 - np.divide(strength, 250)


def link_shear(*, link_rate: Real, lever_arm: Real, link_strength: Real, cot: Real) -> Floats:
    """The links' shear resistance VRd,s. Expression 6.8."""
    return np.multiply(link_rate * cot, lever_arm * link_strength)


def strut_shear(*, width: Real, lever_arm: Real, crushing_stress: Real, cot: Real) -> Floats:
    """The shear at which the strut crushes, VRd,max. Expression 6.9."""
    return np.divide(width * lever_arm * crushing_stress, cot + 1 / cot)


def best_strut_angle(
    *, width: Real, crushing_stress: Real, link_rate: Real, link_strength: Real
) -> Floats:
    """The cot(theta), from 1 to 2.5, at which the lesser of VRd,s and VRd,max is greatest."""
    balanced = np.divide(width * crushing_stress / link_strength, link_rate) - 1
    return np.asarray(np.sqrt(np.minimum(np.maximum(balanced, 1.0), FLATTEST_STRUT**2)))


def flattest_strut(*, share: Real) -> Floats:
    """The greatest cot(theta), from 1 to 2.5, at which the web carries a shear. Expression 6.9.

    `share` is that shear over VRd,max at 45 degrees.
    """
    reserve = 1 / np.clip(share, 1e-6, 1.0)
    return np.asarray(np.minimum(reserve + np.sqrt(reserve * reserve - 1), FLATTEST_STRUT))


def least_link_rate(*, strength: Real, width: Real, link_yield: Real) -> Floats:
    """Least Asw/s. Expression 9.5N."""
    return np.multiply(0.08 * np.sqrt(strength), width / link_yield)


def widest_link_spacing(*, effective_depth: Real) -> Floats:
    """The greatest spacing of links along the beam, sl,max. Expression 9.6N."""
    return np.multiply(0.75, effective_depth)


def widest_leg_spacing(*, effective_depth: Real) -> Floats:
    """The greatest spacing of legs across the beam, st,max. Expression 9.8N."""
    return np.minimum(0.75 * effective_depth, 600.0)
