"""Anchorage of the main bars."""

from collections.abc import Iterator

import numpy as np

from beamwise.analysis.effects import HOGGING
from beamwise.analysis.loading import NearTip
from beamwise.arrays import Bools, Floats, Real
from beamwise.cage.ends import (
    at_pinned_ends,
    bent_at_tip,
    near_tip,
    needed_length,
    top_anchorage,
    top_leg,
    turned_down,
)
from beamwise.candidates.limit import Limit
from beamwise.codes.code import Batch
from beamwise.methods.ec2.shear import LEVER_RATIO, SHIFT

# Diameters of height that a bend and its tail take. Two of them are lost in rounding the corner.
_STANDARD_BEND = 9.5


def _bent_down(batch: Batch, check: str, force: Floats, run: Floats, applies: Bools) -> Limit:
    bars, leg = batch.bars(HOGGING), top_leg(batch)
    terms: dict[str, Real] = {
        "F_E": force,
        "A_s": bars.area,
        "f_yd": batch.code.bar_law(HOGGING).limit,
        "dia": bars.diameter,
        "l_d": top_anchorage(batch),
        "l_need": needed_length(batch, force),
        "l_run": run,
        "l_leg": np.where(leg >= _STANDARD_BEND * bars.diameter, leg - 2 * bars.diameter, 0.0),
    }
    terms["l_have"] = terms["l_run"] + terms["l_leg"]
    steps = ["l_need = max(min(F_E / (A_s * f_yd), 1) * l_d, 10 * dia)", "l_have = l_run + l_leg"]
    return Limit(check, "l_need <= l_have", "EN 1992-1-1 9.2.1.3", terms, steps, applies)


def _at_tip(batch: Batch, tip: NearTip) -> Limit:
    """At the section that leaves the least to spare."""
    forces, runs, checked = near_tip(batch, tip)
    shortfall = np.where(checked, needed_length(batch, forces) - runs, -np.inf)
    worst = shortfall.argmax(axis=0), np.arange(len(batch))
    return _bent_down(batch, "tip_anchorage", forces[worst], runs[worst], bent_at_tip(batch))


def _at_lifting_end(batch: Batch) -> Limit:
    """Hogging in an end span lies below a straight line from nothing to its greatest."""
    job, ends, depth = batch.job, turned_down(batch), batch.face(HOGGING).effective_depth
    spans = np.array([job.structure.spans[0], job.structure.spans[-1]])[:, None]
    share = np.minimum((job.bearing / 2 + SHIFT * depth) / spans, 1.0) * ends
    force = share.max(axis=0) * batch.design_moment(HOGGING) / (LEVER_RATIO * depth)
    run = job.bearing - batch.cover
    return _bent_down(batch, "top_end_anchorage", force, run, ends[0] | ends[1])


def limits(batch: Batch) -> Iterator[Limit]:
    source = batch.code.sources["anchorage"]
    if ends := at_pinned_ends(batch):
        available, terms, steps = ends.working
        yield Limit("anchorage", "l_need <= l_have", source, {**terms, "l_have": available}, steps)
    if HOGGING in batch.loading.moments:
        job = batch.job
        # The bars of a beam fixed at both ends are at their peak stress on each side of mid-span.
        # Given actions may hog at both ends too.
        both = job.structure.fixed_ends == 2 or bool(job.scenario.actions and not job.cantilever)
        room = min(job.structure.spans) / (2 if both else 1)
        terms = {
            "l_need": top_anchorage(batch),
            "l_have": room - batch.cover,
        }
        yield Limit("top_anchorage", "l_need <= l_have", source, terms)
        if batch.loading.near_tip is not None:
            yield _at_tip(batch, batch.loading.near_tip)
        elif not job.cantilever and turned_down(batch).any():
            yield _at_lifting_end(batch)
