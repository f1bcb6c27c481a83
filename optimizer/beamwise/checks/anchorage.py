"""Anchorage of the main bars."""

from collections.abc import Iterator

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.analysis.loading import NearTip
from beamwise.arrays import Bools, Floats, Real
from beamwise.candidates import concentrated
from beamwise.candidates.batch import Batch, shared
from beamwise.candidates.limit import Limit
from beamwise.checks import deep
from beamwise.codes.code import Anchorage
from beamwise.methods.ec2.shear import LEVER_RATIO, SHIFT

# Diameters of height that a bend and its tail take. Two of them are lost in rounding the corner.
_STANDARD_BEND = 9.5
_LEAST_ANCHORAGE = 10.0  # diameters


@shared
def at_pinned_ends(batch: Batch) -> Anchorage | None:
    """Both ends are detailed alike, for the worse, so the cage cannot be placed the wrong way."""
    if not batch.loading.end_shears or SAGGING not in batch.loading.moments:
        return None
    return batch.rules.anchorage(batch, batch.end_shear, deep.tie_force(batch))


@shared
def top_anchorage(batch: Batch) -> Floats:
    return batch.rules.full_anchorage(
        batch, batch.designs.top_diameter, batch.rules.steel, top=True
    )


def _near_tip(batch: Batch, tip: NearTip) -> tuple[Floats, Floats, Bools]:
    """At sections near a cantilever's tip (rows): the bars' force, and their straight run beyond.

    The force is shifted by the flattest strut. Last comes whether each section is checked: it is
    under a concentrated load, and from the least anchorage length inwards.
    """
    lever, weight = LEVER_RATIO * batch.face(HOGGING).effective_depth, batch.self_weight
    shear, moment = (fixed + per_weight * weight for fixed, per_weight in (tip.shear, tip.moment))
    force = np.minimum(moment, batch.design_moment(HOGGING)) / lever + SHIFT / LEVER_RATIO * shear
    run = tip.distances - batch.cover
    checked = run >= _LEAST_ANCHORAGE * batch.designs.top_diameter
    for load, counts in concentrated.loads(batch):
        checked |= counts & (tip.distances == batch.job.structure.length - load.at)
    return force, run, checked


@shared
def _bent_at_tip(batch: Batch) -> Bools:
    """Where a concentrated load is within an anchorage of the tip, or straight bars fall short."""
    tip = batch.loading.near_tip
    if tip is None:  # given actions may come from a load at the tip
        return np.ones(len(batch), dtype=bool)
    force, run, checked = _near_tip(batch, tip)
    bent = (checked & (_needed(batch, force) > run)).any(axis=0)
    for load, counts in concentrated.loads(batch):
        bent |= counts & (batch.job.structure.length - load.at - batch.cover < top_anchorage(batch))
    return np.asarray(bent)


@shared
def turned_down(batch: Batch) -> Bools:
    """A row for each end of the beam: whether the top bars still pull there, and must bend down."""
    job, loading = batch.job, batch.loading
    ends = np.zeros((2, len(batch)), dtype=bool)
    if job.cantilever:
        ends[1] = _bent_at_tip(batch)
    elif HOGGING in loading.moments and not job.scenario.actions:
        hogging, spans = loading.hogging_lengths(batch.self_weight), job.structure.spans
        shift = SHIFT * batch.face(HOGGING).effective_depth
        ends[0] = (job.structure.pinned_ends > 1) & (hogging[0, 1] + shift > spans[0])
        ends[1] = (job.structure.pinned_ends > 0) & (hogging[-1, 0] + shift > spans[-1])
    return ends


def top_leg(batch: Batch) -> Floats:
    """How far the top bars turn down, where they do: as far as the innermost can."""
    room = batch.depth - batch.cover - batch.bars(HOGGING).reach + batch.designs.top_diameter / 2
    return np.asarray(np.maximum(room, 0.0))


def _bent_down(batch: Batch, check: str, force: Floats, run: Floats, applies: Bools) -> Limit:
    bars, leg = batch.bars(HOGGING), top_leg(batch)
    terms: dict[str, Real] = {
        "F_E": force,
        "A_s": bars.area,
        "f_yd": batch.rules.bar_law(HOGGING).limit,
        "dia": bars.diameter,
        "l_d": top_anchorage(batch),
        "l_need": _needed(batch, force),
        "l_run": run,
        "l_leg": np.where(leg >= _STANDARD_BEND * bars.diameter, leg - 2 * bars.diameter, 0.0),
    }
    terms["l_have"] = terms["l_run"] + terms["l_leg"]
    steps = ["l_need = max(min(F_E / (A_s * f_yd), 1) * l_d, 10 * dia)", "l_have = l_run + l_leg"]
    return Limit(check, "l_need <= l_have", "EN 1992-1-1 9.2.1.3", terms, steps, applies)


def _needed(batch: Batch, force: Floats) -> Floats:
    bars = batch.bars(HOGGING)
    share = np.minimum(force / (bars.area * batch.rules.bar_law(HOGGING).limit), 1.0)
    return np.asarray(np.maximum(share * top_anchorage(batch), _LEAST_ANCHORAGE * bars.diameter))


def _at_tip(batch: Batch, tip: NearTip) -> Limit:
    """At the section that leaves the least to spare."""
    forces, runs, checked = _near_tip(batch, tip)
    shortfall = np.where(checked, _needed(batch, forces) - runs, -np.inf)
    worst = shortfall.argmax(axis=0), np.arange(len(batch))
    return _bent_down(batch, "tip_anchorage", forces[worst], runs[worst], _bent_at_tip(batch))


def _at_lifting_end(batch: Batch) -> Limit:
    """Hogging in an end span lies below a straight line from nothing to its greatest."""
    job, ends, depth = batch.job, turned_down(batch), batch.face(HOGGING).effective_depth
    spans = np.array([job.structure.spans[0], job.structure.spans[-1]])[:, None]
    share = np.minimum((job.bearing / 2 + SHIFT * depth) / spans, 1.0) * ends
    force = share.max(axis=0) * batch.design_moment(HOGGING) / (LEVER_RATIO * depth)
    run = job.bearing - batch.cover
    return _bent_down(batch, "top_end_anchorage", force, run, ends[0] | ends[1])


def limits(batch: Batch) -> Iterator[Limit]:
    source = batch.rules.sources["anchorage"]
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
