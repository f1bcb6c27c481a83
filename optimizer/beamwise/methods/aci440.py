"""Beams with fibre-polymer bars: ACI 440.1R-15. N, mm, MPa. `strength` is f'c.

`bar_strength` is ffu: the guaranteed strength times the environmental factor.
"""

import numpy as np

from beamwise.arrays import Floats, Real

CRUSHING_STRAIN = 0.003
SUSTAINED_STRESS_RATIO = 0.2  # of ffu, against creep rupture of glass bars
LONG_TERM_FACTOR = 0.6 * 2.0  # extra deflection over that of the sustained load
RESTRAINED_CRACKING = 0.8  # of Mcr, left by restrained shrinkage: ACI 440.11-22 Table 24.2.3.5
BOND_FACTOR = 1.4  # kb, where it has not been measured


def balanced_depth(*, effective_depth: Real, bar_strength: Real, bar_modulus: Real) -> Floats:
    """cb: the neutral axis at which the bars rupture as the concrete crushes."""
    ratio = CRUSHING_STRAIN / (CRUSHING_STRAIN + bar_strength / bar_modulus)
    return np.multiply(ratio, effective_depth)


def flexure_factor(*, balance_ratio: Real) -> Floats:
    """The strength reduction factor phi, from rho f / rho fb."""
    return np.clip(0.3 + np.multiply(0.25, balance_ratio), 0.55, 0.65)


def least_bar_ratio(*, strength: Real, bar_strength: Real) -> Floats:
    """The least ratio of bars, Af,min / (b d), where the bars would rupture first."""
    return np.divide(np.maximum(0.41 * np.sqrt(strength), 2.3), bar_strength)


def concrete_shear(*, strength: Real, width: Real, neutral_axis: Real) -> Floats:
    """The concrete's shear Vc, carried by the cracked elastic compression zone alone."""
    return np.multiply(0.4 * np.sqrt(strength), width * neutral_axis)


def cracked_share(*, moment: Real, cracking_moment: Real) -> Floats:
    """The weight of 1/Icr against 1/Ig in 1/Ie: Bischoff's expression, rearranged."""
    ratio = np.divide(cracking_moment, np.maximum(moment, cracking_moment))
    return np.subtract(1, (1.72 - 0.72 * ratio) * ratio * ratio)


def crack_width(
    *, bar_strain: Real, gradient: Real, edge: Real, spacing: Real, bond_factor: float
) -> Floats:
    """Frosch's (1999) crack width, on which both ACI rules of bar spacing rest.

    `gradient` is the strain at the face over that at the bar, and `edge` is dc.
    """
    reach = np.sqrt(edge * edge + spacing * spacing / 4)
    return np.multiply(2 * bond_factor * bar_strain * gradient, reach)


def development_length(*, strength: Real, stress: Real, diameter: Real, edge: Real) -> Floats:
    """Embedment of a straight bottom bar that develops `stress`; at least 20 diameters."""
    demand = stress / (0.083 * np.sqrt(strength)) - 340
    return np.multiply(np.maximum(demand / (13.6 + np.minimum(edge / diameter, 3.5)), 20), diameter)
