"""Best estimates of shear strength, with 90 % intervals. N, mm, MPa; never for design.

Each estimate is the geometric mean of two mechanical models, whose errors partly cancel. The
fitted constants and the intervals are those that results/build_best_estimates.py finds.
"""

from typing import NamedTuple

import numpy as np

from beamwise.arrays import Bools, Floats, Real
from beamwise.methods import cracked_section, deep_kinematic
from beamwise.methods.deep_kinematic import STEEL_MODULUS
from beamwise.methods.ec2.concrete import modulus as concrete_modulus


class Estimate(NamedTuple):
    """A shear strength in N, and the bounds that nine tests in ten fall between."""

    shear: Floats
    low: Floats
    high: Floats


class DeepConstants(NamedTuple):
    """The fitted constants of `deep_best`."""

    strut: float
    softening: float
    links: float
    web_bars: float


class ShearConstants(NamedTuple):
    """The fitted constants of `shear_best`."""

    concrete: float
    links: float
    fibre_link_strain: float
    arch: float
    arch_links: float


DEEP = DeepConstants(strut=2.25, softening=0.0595, links=0.326, web_bars=0.506)
SHEAR = ShearConstants(
    concrete=1.31, links=1.39, fibre_link_strain=0.00182, arch=2.01, arch_links=0.281
)
# The 5 % and 95 % points of test/estimate on held-out tests, for each kind of beam.
DEEP_INTERVALS = {"no links": (0.72, 1.31), "links": (0.79, 1.29)}
SHEAR_INTERVALS = {
    "slender, steel bars": (0.83, 1.24),
    "slender, fibre bars": (0.68, 1.37),
    "slender, links": (0.70, 1.54),
    "short, no links": (0.66, 1.64),
    "short, links": (0.73, 1.37),
}
# The tests behind each estimate span these values, rounded outwards.
DEEP_RANGE = {
    "a/d": (0.25, 2.55),
    "d_mm": (130.0, 1800.0),
    "fc_MPa": (11.0, 125.0),
    "rho_l": (0.0025, 0.115),
    "rho_v": (0.0, 0.03),
    "rho_h": (0.0, 0.032),
}
SHEAR_RANGE = {
    "a/d": (1.0, 8.5),
    "d_mm": (70.0, 1800.0),
    "fc_MPa": (11.0, 125.0),
    "rho_l": (0.001, 0.07),
    "rho_v": (0.0, 0.02),
    "E_MPa": (29_000.0, 215_000.0),
}

SLENDER_FROM = 2.4  # a/d, as in the ACI-DAfStb databases
_ARCH_FADES = (2.0, 2.5)  # a/d: the side of Kani's valley
_STEEL_FROM = 180_000.0  # modulus
_ASSUMED_BAR = 20.0
_ASSUMED_AGGREGATE = 20.0


def _compression_zone(strength: Real, ratio: Real, modulus: Real) -> Floats:
    """Depth of the cracked elastic neutral axis over d, with Ec of EN 1992-1-1 Table 3.1."""
    # A measured strength is a mean, which the code puts 8 MPa above fck.
    transformed = ratio * modulus / concrete_modulus(strength=strength - 8)
    return cracked_section.neutral_axis(width=1.0, area=transformed, first_moment=transformed)


def _strut(
    strength: Real, zone: Real, slenderness: Real, plate: Real, softening: float
) -> tuple[Floats, Floats]:
    """The direct strut's shear over b d, before its constant, and its cot. `plate` is over d."""
    cot = np.divide(slenderness, 1 - zone / 3)
    crushing = strength ** (2 / 3) / (1 + softening * cot**2)
    return crushing * (zone * cot + plate) / (1 + cot**2), cot


def _effective_web_stress(web_stress: Real, strength: Real) -> Floats:
    """Ratio times stress of the web steel, limited to what can yield before the web crushes."""
    return np.minimum(web_stress, 0.25 * strength)


def _with_interval(
    shear: Floats, kinds: dict[str, Bools], intervals: dict[str, tuple[float, float]]
) -> Estimate:
    low, high = (
        shear * np.select(list(kinds.values()), [intervals[kind][side] for kind in kinds], np.nan)
        for side in (0, 1)
    )
    return Estimate(shear, low, high)


def deep_kinds(*, link_ratio: Real) -> dict[str, Bools]:
    """Which of the intervals applies to each deep beam."""
    linked = np.greater(link_ratio, 0)
    return {"no links": ~linked, "links": linked}


def deep_best(
    *,
    strength: Real,
    width: Real,
    depth: Real,
    effective_depth: Real,
    shear_span: Real,
    top_plate: Real,
    bottom_plate: Real,
    ratio: Real,
    bar_yield: Real,
    link_ratio: Real = 0.0,
    link_yield: Real = 0.0,
    web_ratio: Real = 0.0,
    web_yield: Real = 0.0,
    constants: DeepConstants = DEEP,
) -> Estimate:
    """Shear strength of a simply supported deep beam of normal-weight concrete and steel bars.

    The kinematic theory of Mihaylov et al. (2013) with a softened strut. `strength` is the measured
    cylinder strength, `ratio` is As/(b d), and `web_ratio` is that of the horizontal web bars.
    Bar and aggregate size are not inputs: the fit assumed 20 mm for both. Range: DEEP_RANGE.
    """
    d = effective_depth
    kinematic = deep_kinematic.shear_strength(
        strength=strength,
        width=width,
        depth=depth,
        effective_depth=d,
        shear_span=shear_span,
        top_plate=top_plate,
        bottom_plate=bottom_plate,
        area=ratio * width * d,
        bar_yield=bar_yield,
        bar_count=ratio * width * d / (np.pi / 4 * _ASSUMED_BAR**2),
        bar_diameter=_ASSUMED_BAR,
        link_ratio=link_ratio,
        link_yield=link_yield,
        aggregate=_ASSUMED_AGGREGATE,
    ).shear
    zone = _compression_zone(strength, ratio, STEEL_MODULUS)
    plate = (top_plate + bottom_plate) / (2 * d)
    strut, cot = _strut(strength, zone, shear_span / d, plate, constants.softening)
    stress = (
        constants.strut * strut
        + constants.links * _effective_web_stress(link_ratio * link_yield, strength) * cot
        + constants.web_bars * _effective_web_stress(web_ratio * web_yield, strength) / cot
    )
    shear = np.sqrt(kinematic * stress * width * d)
    return _with_interval(shear, deep_kinds(link_ratio=link_ratio), DEEP_INTERVALS)


def critical_crack_stress(
    *, strength: Real, effective_depth: Real, shear_span: Real, ratio: Real, modulus: Real
) -> Floats:
    """V/(b d) by the critical shear crack theory of Muttoni and Fernández Ruiz (2008).

    The strain at the control depth is 0.41 of that in the bars, d/2 from the load. The aggregate
    is 16 mm, and counts for less from 60 to 70 MPa, as cracks begin to pass through it.
    """
    d = effective_depth
    arm = d * (1 - _compression_zone(strength, ratio, modulus) / 3)
    strain_per_stress = (
        0.41 * np.maximum(shear_span - d / 2, shear_span / 2) / (ratio * modulus * arm)
    )
    roughness = 16 + deep_kinematic.effective_aggregate(aggregate=16.0, strength=strength)
    weakening = 120 * strain_per_stress * d / roughness
    # The root of v (1 + weakening v) = sqrt(fc)/3.
    root: Floats = (np.sqrt(1 + 4 / 3 * weakening * np.sqrt(strength)) - 1) / (2 * weakening)
    return root


def _size_law_stress(strength: Real, d: Real, slenderness: Real, steel_ratio: Real) -> Floats:
    """Zsutty's cube root, with the size and span factor of the compression chord model."""
    size = 2 / np.sqrt(1 + d / 200) * slenderness**-0.2
    return np.multiply(size, np.cbrt(steel_ratio * strength))


def shear_kinds(*, slenderness: Real, modulus: Real, link_ratio: Real) -> dict[str, Bools]:
    """Which of the intervals applies to each beam; `slenderness` is a/d."""
    slender, linked = np.greater_equal(slenderness, SLENDER_FROM), np.greater(link_ratio, 0)
    steel = np.greater_equal(modulus, _STEEL_FROM)
    return {
        "slender, steel bars": slender & ~linked & steel,
        "slender, fibre bars": slender & ~linked & ~steel,
        "slender, links": slender & linked,
        "short, no links": ~slender & ~linked,
        "short, links": ~slender & linked,
    }


def shear_best(
    *,
    strength: Real,
    width: Real,
    effective_depth: Real,
    shear_span: Real,
    ratio: Real,
    modulus: Real = STEEL_MODULUS,
    link_ratio: Real = 0.0,
    link_strength: Real = 0.0,
    link_modulus: Real = STEEL_MODULUS,
    constants: ShearConstants = SHEAR,
) -> Estimate:
    """Shear strength of a rectangular beam under point loads, with bars and links of any modulus.

    `strength` is the measured cylinder strength and `ratio` is A/(b d). `link_strength` is the
    yield stress of steel links, or the straight-bar strength of fibre ones (modulus under 180 GPa).
    Bending failure is not considered. Range: SHEAR_RANGE.
    """
    d, slenderness = effective_depth, shear_span / effective_depth
    cracking = critical_crack_stress(
        strength=strength, effective_depth=d, shear_span=shear_span, ratio=ratio, modulus=modulus
    )
    size_law = _size_law_stress(strength, d, slenderness, ratio * modulus / STEEL_MODULUS)
    concrete = constants.concrete * np.sqrt(cracking * size_law)

    # Fibre links stretch less the stiffer they are beside the main bars, and break at their bends.
    link_stiffness = link_ratio * link_modulus
    fibre = np.minimum(
        constants.fibre_link_strain * np.sqrt(ratio * modulus * link_stiffness),
        0.45 * link_ratio * link_strength,
    )
    steel = np.greater_equal(link_modulus, _STEEL_FROM)
    links = _effective_web_stress(np.where(steel, link_ratio * link_strength, fibre), strength)
    truss = constants.links * links * np.minimum(slenderness / _ARCH_FADES[1], 1.0)
    sectional = np.minimum(concrete + truss, np.maximum(0.25 * strength, concrete))

    zone = _compression_zone(strength, ratio, modulus)
    strut, cot = _strut(strength, zone, slenderness, 0.25, DEEP.softening)
    arch = constants.arch * strut * (d / 300) ** -0.25 + constants.arch_links * links * cot
    share = np.interp(slenderness, _ARCH_FADES, (1.0, 0.0))
    shear = (sectional + share * np.maximum(arch - sectional, 0.0)) * width * d
    kinds = shear_kinds(slenderness=slenderness, modulus=modulus, link_ratio=link_ratio)
    return _with_interval(shear, kinds, SHEAR_INTERVALS)
