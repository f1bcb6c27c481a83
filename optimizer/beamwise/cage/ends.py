"""How the main bars end: straight or bent."""

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.analysis.loading import NearTip
from beamwise.arrays import Bools, Floats
from beamwise.candidates import concentrated
from beamwise.candidates.batch import shared
from beamwise.codes.code import Anchorage, Batch
from beamwise.methods.ec2.shear import LEVER_RATIO, SHIFT
from beamwise.resistance import struts

_LEAST_ANCHORAGE = 10.0  # diameters


@shared
def at_pinned_ends(batch: Batch) -> Anchorage | None:
    """Both ends are detailed alike, for the worse, so the cage cannot be placed the wrong way."""
    if not batch.loading.end_shears or SAGGING not in batch.loading.moments:
        return None
    return batch.code.anchorage(batch, batch.end_shear, struts.tie_force(batch))


@shared
def top_anchorage(batch: Batch) -> Floats:
    return batch.code.full_anchorage(batch, batch.designs.top_diameter, batch.code.steel, top=True)


def needed_length(batch: Batch, force: Floats) -> Floats:
    bars = batch.bars(HOGGING)
    share = np.minimum(force / (bars.area * batch.code.bar_law(HOGGING).limit), 1.0)
    return np.asarray(np.maximum(share * top_anchorage(batch), _LEAST_ANCHORAGE * bars.diameter))


def near_tip(batch: Batch, tip: NearTip) -> tuple[Floats, Floats, Bools]:
    """At sections near a cantilever's tip (rows): the bars' force, and their straight run beyond.

    The force is shifted by the flattest strut. Last comes whether each section is checked: it is
    under a concentrated load, and from the least anchorage length inwards.
    """
    lever, weight = LEVER_RATIO * batch.face(HOGGING).effective_depth, batch.self_weight
    shear, moment = (fixed + per_weight * weight for fixed, per_weight in (tip.shear, tip.moment))
    force = np.minimum(moment, batch.design_moment(HOGGING)) / lever + SHIFT / LEVER_RATIO * shear
    run = tip.distances - batch.cover
    checked = run >= _LEAST_ANCHORAGE * batch.designs.top_diameter
    checked |= bool(batch.job.scenario.actions)  # each of those sections is under a load
    for load, counts in concentrated.loads(batch):
        checked |= counts & (tip.distances == batch.job.structure.length - load.at)
    return force, run, checked


@shared
def bent_at_tip(batch: Batch) -> Bools:
    """Where a concentrated load is within an anchorage of the tip, or straight bars fall short."""
    tip = batch.loading.near_tip
    if tip is None or batch.job.scenario.actions:  # given actions may come from a load at the tip
        return np.ones(len(batch), dtype=bool)
    force, run, checked = near_tip(batch, tip)
    bent = (checked & (needed_length(batch, force) > run)).any(axis=0)
    for load, counts in concentrated.loads(batch):
        bent |= counts & (batch.job.structure.length - load.at - batch.cover < top_anchorage(batch))
    return np.asarray(bent)


@shared
def turned_down(batch: Batch) -> Bools:
    """A row for each end of the beam: whether the top bars still pull there, and must bend down."""
    job, loading = batch.job, batch.loading
    ends = np.zeros((2, len(batch)), dtype=bool)
    if job.cantilever:
        ends[1] = bent_at_tip(batch)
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
