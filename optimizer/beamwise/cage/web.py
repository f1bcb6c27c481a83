"""Deriving the secondary steel: the lightest links, side bars and opening bars that pass.

All of it is one steel at one rate, so the lightest is also the cheapest and the least in carbon.
"""

import numpy as np

from beamwise.arrays import Bools, Floats, within
from beamwise.cage import lengths
from beamwise.candidates.batch import carried
from beamwise.candidates.designs import Web
from beamwise.codes.code import Batch, Job
from beamwise.resistance import openings, shear, struts
from beamwise.section.shape import circle_area

_ZONE_STEP = 50.0
_NOMINAL_SPACING = 300.0  # of links that no rule asks for
_SECONDARY_BARS = (7.9, 20.1)  # the stock sizes that side and diagonal bars come from, mm
_DIAGONAL_COUNTS = (2.0, 4.0)


def end_zones(job: Job) -> Floats:
    """The end zones on offer: about every tenth of the way to where the shear is least."""
    reach = max(job.structure.spans) / (1 if job.cantilever else 2)
    zones = max(round(reach / 10 / _ZONE_STEP), 1) * _ZONE_STEP * np.arange(1.0, 11.0)
    return np.asarray(zones[zones < 0.95 * reach])


def secondary_diameters(job: Job) -> Floats:
    stock, (least, most) = np.array(job.code.link_steel.diameters), _SECONDARY_BARS
    usual = stock[(stock >= least) & (stock <= most)]
    return np.asarray(usual if usual.size else stock[:1])


def diagonal_options(job: Job) -> tuple[Floats, Floats]:
    """Counts and diameters, as columns; the first is none."""
    sizes = secondary_diameters(job)
    counts = np.repeat([0.0, *_DIAGONAL_COUNTS], [1, len(sizes), len(sizes)])
    return counts[:, None], np.concatenate([[0.0], sizes, sizes])[:, None]


def widest_allowed(batch: Batch) -> Floats:
    widest = np.where(shear.needs_links(batch), np.inf, _NOMINAL_SPACING)
    for rule in shear.spacing_rules(batch):
        widest = np.where(rule.applies, np.minimum(widest, rule.widest), widest)
    return widest


def _open_out(
    batch: Batch, stock: Floats, resistance: Floats, spacing: Floats
) -> tuple[Floats, Floats]:
    """The mid spacing and end zone that need fewest links; no zone where none saves a link."""
    best = lengths.link_count(batch, spacing, spacing, 0.0)
    mid_spacing, end_zone = spacing, np.zeros_like(spacing)
    for zone in end_zones(batch.job):
        demand = batch.loading.shear_beyond(zone)(batch.self_weight)
        passing = within(demand, resistance).sum(axis=0, dtype=np.int16)
        wider = np.maximum(stock[np.maximum(passing - 1, 0)], spacing)
        count = lengths.link_count(batch, spacing, wider, zone)
        fewer = count < best
        best, end_zone = np.minimum(best, count), np.where(fewer, zone, end_zone)
        mid_spacing = np.where(fewer, wider, mid_spacing)
    return mid_spacing, end_zone


def _at_openings(batch: Batch, stock: Floats, passes: Bools) -> tuple[Floats, ...]:
    """Spacing, diagonal count and diameter, and chord links, chosen together.

    The axes are: chord links or none, spacing, design.
    """
    counts, diameters = diagonal_options(batch.job)
    chord_links, spacing = np.array([0.0, 1.0])[:, None, None], stock[:, None]
    needs = []  # for each opening: what diagonal bars must carry, and what each option does
    for opening, actions in zip(batch.job.openings, batch.loading.openings, strict=True):
        demand = actions.shear(batch.self_weight) / openings.shear_factor(batch)
        modes = (
            openings.beam_action(batch, opening, spacing),
            openings.frame_action(batch, opening, spacing, chord_links),
        )
        short = [
            np.where(demand - concrete <= cap, demand - concrete, np.inf) - links
            for concrete, links, cap in modes
        ]
        needs.append(
            (np.maximum(*short), openings.diagonal_force(batch, opening.at, counts, diameters))
        )
    diagonals = lengths.diagonal_bars(batch, counts, diameters) * circle_area(diameters)
    lightest = np.full((2, *passes.shape), np.inf)
    for row, volume in enumerate(diagonals):
        enough = passes
        for need, forces in needs:
            enough = enough & (need <= forces[row])
        with np.errstate(divide="ignore", invalid="ignore"):
            lightest = np.fmin(lightest, volume / enough)  # three times as fast as a masked minimum
    links = lengths.link_count(batch, spacing, spacing, 0.0) * lengths.link(batch, batch.depth)
    links = circle_area(batch.designs.link_diameter) * (
        links + chord_links * lengths.chord_links(batch)
    )
    best = (links + lightest).reshape(-1, len(batch)).argmin(axis=0)
    chords, step = np.unravel_index(best, lightest.shape[:2])
    chosen = (chords, step, np.arange(len(batch)))
    suits = np.logical_and.reduce([need[chosen] <= forces for need, forces in needs])
    # Where nothing is enough, show how far the most that is on offer falls short.
    failed = np.isinf(lightest[chosen])
    option = np.where(failed, len(counts) - 1, np.where(suits, diagonals, np.inf).argmin(axis=0))
    return stock[step], counts[option, 0], diameters[option, 0], np.maximum(1.0 * chords, failed)


def _side_bars(batch: Batch) -> tuple[Floats, Floats]:
    rate, widest = struts.side_bars(batch)
    if not rate.any():
        return np.zeros_like(rate), np.ones_like(rate)
    stock, diameters = batch.job.spacings, secondary_diameters(batch.job)[:, None]
    allowed = np.minimum(widest, circle_area(diameters) / np.maximum(rate, 1e-9))
    fits = np.searchsorted(stock, allowed, side="right")
    spacings = stock[np.maximum(fits - 1, 0)]
    count = lengths.side_bar_count(batch, spacings)
    volume = count * circle_area(diameters) * lengths.side_bar(batch, diameters)
    best = np.where(fits > 0, volume, np.inf).argmin(axis=0)
    spacing = spacings[best, np.arange(len(batch))]
    return diameters[best, 0] * (rate > 0), np.where(rate > 0, spacing, 1.0)


@carried
def web_of(batch: Batch) -> Web:
    """The web as it was given, or else the lightest that passes."""
    if batch.given_web is not None:
        return batch.given_web
    widest, stock = widest_allowed(batch), batch.job.spacings
    stock = stock[: max(int(within(stock, float(np.nanmax(widest, initial=0.0))).sum()), 1)]
    links, strut = shear.resistances(batch, stock[:, None])
    allowed = within(stock[:, None], widest)
    flattest = shear.flattest_strut(batch)
    near = (
        (links, strut) if flattest is None else shear.resistances(batch, stock[:, None], flattest)
    )
    passes = allowed & within(shear.design_shear(batch), near[0].value)
    passes &= within(batch.support_shear, near[1].value)
    none = np.zeros_like(batch.width)
    if batch.job.openings:
        spacing, *bars = _at_openings(batch, stock, passes)
        return Web(spacing, spacing, none, *_side_bars(batch), *bars)
    spacing = stock[np.maximum(passes.sum(axis=0, dtype=np.int16) - 1, 0)]
    usable = np.where(allowed & batch.linked, np.minimum(links.value, strut.value), -1.0)
    return Web(
        spacing, *_open_out(batch, stock, usable, spacing), *_side_bars(batch), none, none, none
    )
