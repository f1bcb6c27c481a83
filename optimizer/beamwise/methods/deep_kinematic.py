"""The two-parameter kinematic theory of deep beams. N, mm, MPa; a mean strength, with no margin.

Mihaylov, Bentz and Collins (2013), doi:10.14359/51685602. The parameters are the mean strain of
the bottom bars and the slip of the critical loading zone. It holds for a/d up to about 2.5.
"""

from typing import NamedTuple

import numpy as np

from beamwise.arrays import Bools, Floats, Real

STEEL_MODULUS = 200_000.0
FLATTEST_CRACK_COT = 1 / float(np.tan(np.radians(35.0)))  # stands in for sectional theory


class Kinematic(NamedTuple):
    """The strength `shear`, and the four resistances at the `strain` where it is reached, in N.

    Where `yields`, the bars yield first and `shear` is less than the sum of the four.
    """

    shear: Floats
    loading_zone: Floats
    interlock: Floats
    links: Floats
    dowels: Floats
    strain: Floats
    crack_width: Floats
    yields: Bools


def _loading_zone(strength: Real, width: Real, length: Real, cot: Real) -> Floats:
    shape = np.clip((2.5 - cot) / 0.5, 0.0, 1.0)
    return np.asarray(shape * 1.43 * strength**0.8 * width * length / (1 + cot**2))


def effective_aggregate(*, aggregate: Real, strength: Real) -> Floats:
    """The aggregate size that roughens a crack. Above 60 MPa, cracks begin to pass through it."""
    return np.asarray(aggregate * np.clip((70 - strength) / 10, 0.0, 1.0))


def _interlock(strength: Real, section: Real, crack_width: Real, aggregate: Real) -> Floats:
    roughness = effective_aggregate(aggregate=aggregate, strength=strength)
    opening = 0.31 + 24 * crack_width / (roughness + 16)
    return np.asarray(0.18 * np.sqrt(strength) * section / opening)


def _crack_spacing(depth: Real, effective_depth: Real, ratio: Real, diameter: Real) -> Real:
    return 0.28 * diameter / ratio * 2.5 * (depth - effective_depth) / effective_depth


def shear_strength(
    *,
    strength: Real,
    width: Real,
    depth: Real,
    effective_depth: Real,
    shear_span: Real,
    top_plate: Real,
    bottom_plate: Real,
    area: Real,
    bar_yield: Real,
    bar_count: Real,
    bar_diameter: Real,
    link_ratio: Real,
    link_yield: Real,
    aggregate: Real,
    plate_share: Real = 0.5,
    interlocking: Real = 1.0,
) -> Kinematic:
    """The full theory: the bar strain at which resistance meets demand, found by bisection.

    `top_plate` is the whole loading plate, and `plate_share` is V/P: 0.5 under one central load,
    1 under two. `interlocking` is 0 where cracks pass through the aggregate (lightweight concrete).
    """
    d = effective_depth
    zone_length = np.maximum(plate_share * top_plate, 3 * aggregate)
    cot = np.maximum(shear_span - (top_plate + bottom_plate) / 2 + zone_length, 0.0) / depth
    crack_cot = np.minimum(cot, FLATTEST_CRACK_COT)
    crack_sin = 1 / np.sqrt(1 + crack_cot**2)
    spacing = _crack_spacing(depth, d, area / (width * d), bar_diameter)
    heel = np.maximum(1.5 * (depth - d) * crack_cot, spacing)
    dowel_length = heel + d * (cot - crack_cot)
    slip = 0.0105 * zone_length * cot
    zone = _loading_zone(strength, width, zone_length, cot)
    useful_ratio = np.minimum(link_ratio, 0.15 * strength / np.maximum(link_yield, 1e-9))
    link_area = useful_ratio * width * np.maximum(d * crack_cot - heel - 1.5 * zone_length, 0.0)
    demand_per_strain = STEEL_MODULUS * area * 0.9 * d / shear_span

    def at(strain: Floats) -> Kinematic:
        crack = strain * dowel_length / (2 * crack_sin) + slip * crack_cot * crack_sin
        interlock = _interlock(strength, width * d, crack, aggregate * interlocking)
        link_strain = (slip + 0.25 * strain * d * crack_cot**2) / (0.9 * d)
        links = link_area * np.minimum(STEEL_MODULUS * link_strain, link_yield)
        spare = np.clip(bar_yield * (1 - (STEEL_MODULUS * strain / bar_yield) ** 2), 0.0, 500.0)
        dowels = bar_count * spare * bar_diameter**3 / (3 * dowel_length)
        demand = demand_per_strain * strain
        holds = zone + interlock + links + dowels > demand
        return Kinematic(demand, zone, interlock, links, dowels, strain, crack, holds)

    yielding = at(np.divide(bar_yield, STEEL_MODULUS))
    high = yielding.strain * np.ones_like(yielding.yields, dtype=float)
    low = 0 * high
    for _ in range(36):
        middle = (low + high) / 2
        holds = at(middle).yields
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    strain = np.where(yielding.yields, yielding.strain, (low + high) / 2)
    return at(strain)._replace(yields=yielding.yields)


def published_shear(
    *,
    strength: Real,
    width: Real,
    depth: Real,
    effective_depth: Real,
    shear_span: Real,
    plates: Real,
    zone_length: Real,
    area: Real,
    bar_yield: Real,
    bar_count: Real,
    bar_diameter: Real,
    aggregate: Real,
) -> Floats:
    """The form behind Table 5 of Adom-Asamoah et al. (2018); `plates` is lb1 + lb2.

    It has no iteration, no stirrup term and 0.0150 for 0.0105. Unsafe: for reproduction only.
    """
    d = effective_depth
    cot = np.maximum(shear_span - plates / 2 + zone_length, 0.0) / depth
    spacing = _crack_spacing(depth, d, area / (width * d), bar_diameter)
    crack = 0.0150 * zone_length * cot * np.cos(np.arctan(d / (spacing + 1.5 * zone_length)))
    dowel_length = np.maximum(1.5 * (depth - d) * cot, spacing)
    dowels = bar_count * np.minimum(bar_yield, 500.0) * bar_diameter**3 / (3 * dowel_length)
    zone = _loading_zone(strength, width, zone_length, cot)
    return np.asarray(zone + dowels + _interlock(strength, width * d, crack, aggregate))
