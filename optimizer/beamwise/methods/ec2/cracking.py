"""Crack width and tension stiffening: EN 1992-1-1:2004 7.3.4 and 7.4.3. N, mm, MPa."""

import numpy as np

from beamwise.arrays import Floats, Real


def tension_zone_depth(*, depth: Real, effective_depth: Real, neutral_axis: Real) -> Floats:
    """Depth hc,ef of the effective tension zone. 7.3.2(3); h/2 never governs in bending."""
    return np.minimum(2.5 * (depth - effective_depth), (depth - neutral_axis) / 3)


def crack_spacing(
    *,
    cover: Real,
    diameter: Real,
    bar_spacing: Real,
    tension_ratio: Real,
    cracked_depth: Real,
    bond_factor: float = 0.8,
) -> Floats:
    """The greatest crack spacing sr,max in bending. Expression 7.11, or 7.14 for bars far apart.

    `cover` is to the bar, `tension_ratio` is rho p,eff, `cracked_depth` is h - x, and
    `bond_factor` is k1: 0.8 for ribbed bars, 1.6 for plain.
    """
    close = 3.4 * cover + 0.425 * bond_factor * 0.5 * diameter / tension_ratio
    # Moving the bars apart must never make the cracks narrower.
    far = np.maximum(1.3 * cracked_depth, close)
    return np.where(bar_spacing <= 5 * (cover + diameter / 2), close, far)


def crack_strain(
    *,
    bar_stress: Real,
    bar_modulus: Real,
    modular_ratio: Real,
    tensile_strength: Real,
    tension_ratio: Real,
    duration_factor: float = 0.4,
) -> Floats:
    """The bars' mean strain less the concrete's. Expression 7.9; `duration_factor` is kt."""
    relief = duration_factor * tensile_strength * (1 / tension_ratio + modular_ratio)
    return np.divide(np.maximum(bar_stress - relief, 0.6 * bar_stress), bar_modulus)


def share_once_cracked(*, moment: Real, cracking_moment: Real, duration_factor: float) -> Floats:
    """The distribution coefficient zeta of a section that has cracked. Expression 7.19."""
    share: Floats = np.maximum(moment, cracking_moment, dtype=float)
    share *= share
    share = -duration_factor * np.square(cracking_moment) / share
    share += 1.0
    return share


def cracked_share(*, moment: Real, cracking_moment: Real, duration_factor: float) -> Floats:
    """The distribution coefficient zeta, which is zero if uncracked. Expression 7.19.

    `duration_factor` is beta: 1 for a first loading, 0.5 if sustained."""
    share = share_once_cracked(
        moment=moment, cracking_moment=cracking_moment, duration_factor=duration_factor
    )
    share *= np.greater(moment, cracking_moment)
    return share
