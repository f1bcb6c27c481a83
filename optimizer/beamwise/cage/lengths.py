"""Cut lengths and numbers of every kind of bar, in mm."""

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.arrays import ROUNDING, Floats, Real, within
from beamwise.cage.ends import at_pinned_ends, top_anchorage, top_leg, turned_down
from beamwise.candidates.batch import shared
from beamwise.codes.code import Batch
from beamwise.methods.ec2 import fire
from beamwise.methods.ec2.shear import SHIFT
from beamwise.resistance import bending, openings
from beamwise.section.opening import Opening

STOCK_LENGTH = 12_000.0
_BOTTOM_EMBEDMENT = 10.0  # diameters of bottom bar that run on into a fixed support
_LAP_FACTOR = 1.5  # on the anchorage length, with every bar lapped at one section
_FRP_LAP = 60.0  # diameters; indicative
_HOOK_DIAMETERS, _LEAST_HOOK = 10.0, 75.0  # each end of a link


def _whole(count: Floats) -> Floats:
    return np.asarray(np.ceil(count - ROUNDING))


@shared
def straight(batch: Batch) -> Floats:
    """From cover to cover along the beam."""
    return np.maximum(batch.job.length - 2 * batch.cover, 0.0)


def _with_laps(length: Floats, lap: Real) -> Floats:
    return length + lap * np.maximum(_whole((length - lap) / (STOCK_LENGTH - lap)) - 1, 0.0)


def bottom_embedment(batch: Batch) -> Floats:
    """Into a fixed support: a full anchorage where the bars are counted on at that section."""
    diameter, moments = batch.designs.bottom_diameter, batch.loading.moments
    if not batch.job.structure.fixed_ends or HOGGING not in moments:
        return _BOTTOM_EMBEDMENT * diameter
    # Given actions do not say where the beam sags, so it may do so at the support.
    sags = bool(batch.job.scenario.actions) and SAGGING in moments
    counted = bending.relies_on_compression_bars(batch, HOGGING) | sags
    full = batch.code.full_anchorage(batch, diameter, batch.code.main, top=False)
    return np.asarray(np.maximum(_BOTTOM_EMBEDMENT * diameter, full * counted))


@shared
def bottom_bar(batch: Batch) -> Floats:
    """Every bottom bar runs the whole length, with its bends and laps."""
    structure, kind = batch.job.structure, batch.code.main
    diameter, ends = batch.designs.bottom_diameter, at_pinned_ends(batch)
    length = straight(batch) + structure.fixed_ends * bottom_embedment(batch)
    if ends:
        length = length + structure.pinned_ends * ends.extra
    if kind.any_length or length.max() <= STOCK_LENGTH:
        return length
    if not kind.is_steel:
        return _with_laps(length, _FRP_LAP * diameter)
    full = batch.code.full_anchorage(batch, diameter, batch.code.main, top=False)
    return _with_laps(length, _LAP_FACTOR * full)


@shared
def top_bar(batch: Batch) -> Floats:
    """One of the top bars that run the whole length, anchored into any fixed support."""
    fixed = batch.job.structure.fixed_ends
    if batch.job.simple and batch.job.length <= STOCK_LENGTH:
        return straight(batch)
    legs = turned_down(batch).sum(axis=0) * top_leg(batch)
    length = straight(batch) + fixed * top_anchorage(batch) + legs
    return _with_laps(length, _LAP_FACTOR * top_anchorage(batch))


@shared
def hogging_reach(batch: Batch) -> Floats:
    """How far the other top bars run from each support: by span, by end of the span, by design.

    They pass the point where hogging ends by the shift of the force and a short anchorage.
    """
    spans = np.array(batch.job.structure.spans)[:, None, None]
    hogging = batch.loading.hogging_lengths(batch.self_weight)
    shift = SHIFT * batch.face(HOGGING).effective_depth
    beyond = np.maximum(shift + 12 * batch.designs.top_diameter, spans / 16)
    reach = np.maximum(hogging + beyond, top_anchorage(batch) + shift) * (hogging > 0)
    reach = np.minimum(reach, spans)
    # Bars from the two ends that would meet become one.
    return np.asarray(
        reach * np.minimum(spans / np.maximum(reach.sum(axis=1, keepdims=True), 1), 1)
    )


@shared
def hogging_bar(batch: Batch) -> Floats:
    """All the pieces of one curtailed top bar."""
    if len(batch.loading.moments) == 1:
        return np.zeros_like(batch.width)
    anchored = batch.job.structure.fixed_ends * (top_anchorage(batch) + batch.job.bearing / 2)
    pieces = hogging_reach(batch).sum(axis=(0, 1)) + anchored
    whole = pieces >= batch.job.structure.length * (1 - ROUNDING) + anchored
    turn = batch.job.bearing / 2 - batch.cover + top_leg(batch)
    return np.where(whole, top_bar(batch), pieces + turned_down(batch).sum(axis=0) * turn)


def link(batch: Batch, depth: Floats) -> Floats:
    """A closed link round a section `depth` deep, with its hooks and any inner legs; or one leg."""
    diameter = batch.designs.link_diameter
    inset = 2 * batch.cover + diameter
    across, up = np.maximum(batch.width - inset, 0.0), np.maximum(depth - inset, 0.0)
    hooks = 2 * np.maximum(_HOOK_DIAMETERS * diameter, _LEAST_HOOK)
    closed = 2 * (across + up) + hooks + np.maximum(batch.designs.link_legs - 2, 0) * (up + hooks)
    return np.asarray(np.where(batch.single_leg, up + hooks, closed))


def link_count(batch: Batch, spacing: Floats, mid_spacing: Floats, end_zone: Real) -> Floats:
    """Over all spans. Rounding up keeps the real spacings within those stated."""
    ends, count = 1 if batch.job.cantilever else 2, np.ones_like(mid_spacing * spacing)
    for span in batch.job.structure.spans:
        middle = span - ends * end_zone
        zoned = ends * _whole(end_zone / spacing) + _whole(middle / mid_spacing)
        count = count + np.where(np.greater(middle, 0), zoned, _whole(span / spacing))
    return count


def chord_link(batch: Batch, opening: Opening) -> Floats:
    return link(batch, opening.chord(batch.shape()))


def chord_links(batch: Batch) -> Floats:
    """All the short links above and below the openings, where a design has them."""
    total = np.zeros_like(batch.width)
    for opening in batch.job.openings:
        total = total + 2 * openings.chord_link_count(batch, opening) * chord_link(batch, opening)
    return total


def diagonal_bar(batch: Batch, opening: Opening, diameter: Floats) -> Floats:
    """Past the opening, and fully anchored on both sides of it."""
    return opening.height + 2 * batch.code.full_anchorage(
        batch, diameter, batch.code.link_steel, top=True
    )


def diagonal_bars(batch: Batch, count: Real, diameter: Floats) -> Floats:
    """All of them: `count` each way at each opening, so that the cage has no right or left."""
    each = sum(diagonal_bar(batch, opening, diameter) for opening in batch.job.openings)
    return np.asarray(2 * count * each * np.ones_like(batch.width))


def side_bar_count(batch: Batch, spacing: Floats) -> Floats:
    """On both faces, between the top and the bottom bars."""
    height = batch.depth - batch.bars(SAGGING).edge - batch.bars(HOGGING).edge
    return 2 * np.maximum(_whole(height / spacing) - 1, 1.0)


def side_bar(batch: Batch, diameter: Floats) -> Floats:
    """With a leg across each end of the beam, where the two faces' bars lap."""
    length = straight(batch) + 2 * np.maximum(batch.width - 2 * batch.cover, 0.0)
    full = batch.code.full_anchorage(batch, diameter, batch.code.link_steel, top=False)
    return _with_laps(length, _LAP_FACTOR * full)


def surface_mesh(batch: Batch) -> Floats:
    """All the wire of the mesh that holds a thick cover on in a fire; zero where there is none."""
    job, axes = batch.job, [batch.bars(sign).edge for sign in batch.loading.moments]
    needed = within(fire.MESH_AXIS_DISTANCE, np.maximum(axes[0], axes[-1])) & bool(job.beam.fire)
    girth = 2 * batch.depth + batch.width * (2 if job.beam.fire_on_all_sides else 1)
    return np.asarray(2 * girth * job.length / fire.MESH_SPACING * needed)
