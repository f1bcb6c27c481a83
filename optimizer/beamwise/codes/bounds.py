"""Bounds on what any of a range of cages can do in one outline, for the search to prune with.

Each bound holds for every design in the range that passes the rules of layout.
"""

from typing import NamedTuple

import numpy as np

from beamwise.analysis.effects import SAGGING
from beamwise.arrays import Floats, Real
from beamwise.candidates import sections
from beamwise.candidates.batch import Batch
from beamwise.section import elastic
from beamwise.section.elastic import Section, Steel

_SOLVER_SLACK = 1 + 1e-5


class Others(NamedTuple):
    """The range of the bars on the face in compression."""

    most_area: Real
    nearest: Real  # depth of their outer layer
    furthest: Real


class Cages(NamedTuple):
    """Tension bars of one number and size, whose depth depends on the links and the cover."""

    area: Floats
    deepest: Floats  # effective depth
    shallowest: Floats
    outer: Floats  # the greatest depth of the outer layer
    inertia: Floats  # of the deepest layout about its own centroid
    others: Others


def _most_stress(batch: Batch, sign: int) -> Floats:
    law = batch.rules.bar_law(sign)
    return law.stress(np.array(min(law.rupture_strain, 1.0)))


def least_area(batch: Batch, sign: int, cages: Cages) -> Floats:
    """No more than the tension bars need, by moments about the bars of the other face."""
    strip = sections.concrete_law(batch).stress * batch.width
    moment = batch.design_moment(sign) / (batch.rules.most_moment_factor() * _SOLVER_SLACK)
    pulled = moment - strip / 2 * np.square(cages.others.furthest)
    area = pulled / (_most_stress(batch, sign) * np.maximum(cages.outer, 1.0))
    if sign == SAGGING:
        area = np.maximum(area, batch.rules.least_area_in_service(batch, cages.outer))
    return np.asarray(area)


def most_moment(batch: Batch, sign: int, cages: Cages) -> Floats:
    """No less than M_Rd of any that is ductile enough."""
    rules, others, half = batch.rules, cages.others, batch.depth / 2
    tension = cages.area * _most_stress(batch, sign)
    helping = others.most_area * rules.bar_law(-sign).limit
    strip = sections.concrete_law(batch).stress * batch.width
    least, most = (tension - helping) / strip, np.minimum((tension + helping) / strip, half)

    def about_best_pivot(other: Real) -> Floats:
        # Take moments about any depth above the bars: concrete adds only what lies above it.
        pivot = np.minimum(np.maximum(other, least), most)
        turning = tension * (cages.deepest - pivot) + strip / 2 * pivot * pivot
        return np.asarray(turning + helping * np.abs(pivot - other))

    # The greatest moment is convex in the other bars' depth, so it peaks at an end of its range.
    moment = np.maximum(about_best_pivot(others.nearest), about_best_pivot(others.furthest))
    axis = rules.ductile_depth(batch, sign, cages.deepest, cages.outer)
    if axis is not None:
        # About the outermost bars, with the neutral axis as deep as ductility allows.
        stress, centroid = sections.crushed_block(batch)
        ductile = stress * batch.width * axis * (cages.outer - centroid * axis)
        moment = np.minimum(moment, ductile + helping * (cages.outer - others.nearest))
    return np.asarray(moment * (rules.most_moment_factor() * _SOLVER_SLACK))


def stiffest(batch: Batch, sign: int, cages: Cages, ratio: Floats, other_ratio: Floats) -> Section:
    """A cracked section whose inertia none exceeds, at these modular ratios.

    Inertia is least about the true neutral axis, so taken about this section's axis it can only
    be overstated. Two terms allow for bars that lie further from that axis on its far side.
    """
    others = cages.others
    section = elastic.cracked(
        batch.outline(sign),
        Steel(cages.area, cages.deepest, ratio, cages.inertia),
        Steel(others.most_area, others.nearest, other_ratio + 1),
    )
    axis = section.neutral_axis
    inner = ratio * cages.area * np.maximum(axis - batch.depth / 2, 0.0) ** 2
    lower = np.maximum((others.furthest - axis) ** 2 - (axis - others.nearest) ** 2, 0.0)
    return section._replace(
        inertia=section.inertia + inner + other_ratio * others.most_area * lower
    )
