"""The sections that curtailed bars leave along the beam, and what each can resist."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from beamwise.analysis.regions import Region
from beamwise.arrays import Bools, Floats
from beamwise.cage.curtailment import SLIGHT, runs_of
from beamwise.candidates import sections
from beamwise.candidates.batch import SectionActions, shared
from beamwise.candidates.runs import BarRun, bars_at, curtailed
from beamwise.codes.code import Batch
from beamwise.resistance.bending import moment_resistance

_BEYOND = 1e-3  # mm past the end of a bar


class Section(NamedTuple):
    """The designs at one place along the beam, with the bars and the moments that are there."""

    batch: Batch
    x: Floats
    applies: Bools


def _section(batch: Batch, sign: int, x: Floats, moments: list[Floats]) -> Batch:
    bars = batch.bars(sign)
    there = bars_at(bars.grid, bars.through, runs_of(batch, sign), x)
    return batch.at_section(SectionActions(sign, there, *moments))


@shared
def at_peaks(batch: Batch, sign: int) -> list[tuple[Region, Section]]:
    """The section where each span or support has its greatest moment."""
    cells, found = batch.loading.cells[sign], []
    for region in cells.regions:
        x = cells.peak_position(region, batch.self_weight)
        moments = [peak(batch.self_weight) for peak in region.moments[:3]]
        found.append((region, Section(_section(batch, sign, x, moments), x, moments[0] > SLIGHT)))
    return found


def cut_offs(batch: Batch, sign: int) -> Iterator[tuple[BarRun, Floats, Bools]]:
    """Yield each end of each run: the position just beyond it, and where it lies in the beam."""
    for run in runs_of(batch, sign):
        for x in (run.start - _BEYOND, run.end + _BEYOND):
            inside = (run.count > 0) & (x > 0) & (x < batch.job.structure.length)
            if inside.any():
                yield run, np.where(inside, x, 0.0), inside


def cracked_at_cut_offs(batch: Batch, sign: int) -> Iterator[Section]:
    """Yield the section just beyond each bar that stops, wherever the load cracks it."""
    cells, cracking = batch.loading.cells[sign], sections.cracking_moment(batch, sign)
    for _, x, inside in cut_offs(batch, sign):
        service = cells.moment_at(x, batch.self_weight, "characteristic")
        if (cracked := inside & (service > cracking)).any():
            ultimate, lasting = (
                cells.moment_at(x, batch.self_weight, load) for load in ("ultimate", "sustained")
            )
            moments = [ultimate, service, np.maximum(lasting, 0.0)]
            yield Section(_section(batch, sign, x, moments), x, cracked)


def _lever(batch: Batch, sign: int, run: BarRun) -> Floats:
    """A run's lever arm, near enough to weigh one layer against another."""
    level = batch.bars(sign).grid.level(run.layer, run.diameter)
    return np.asarray(np.maximum(batch.depth - level - 0.1 * batch.face(sign).effective_depth, 1.0))


@shared
def resistance(batch: Batch, sign: int) -> Floats:
    """The moment of resistance in each cell of the beam (rows), with the force shifted.

    It is that of the region's worst section, in proportion to the bars that are anchored there.
    That errs on the safe side, since fewer bars have a longer lever arm.
    """
    edges, length = batch.loading.cells[sign].edges[:, None], batch.job.structure.length
    runs = runs_of(batch, sign)
    found = np.zeros((len(edges) - 1, len(batch)))
    if not curtailed(runs).any():
        return np.asarray(found + moment_resistance(batch, sign).value)
    for run in runs:
        weight = run.area * _lever(batch, sign, run)
        if run.through.all():
            found += weight
            continue
        rule, some = batch.code.curtailment(batch, sign, run.diameter), run.count > 0
        rows = slice(
            *np.searchsorted(
                edges[:-1, 0], [run.start[some].min(initial=length), run.end[some].max(initial=0)]
            )
        )
        start, end = (
            np.where(run.start > 0, run.start, -np.inf),
            np.where(run.end < length, run.end, np.inf),
        )
        inside = np.minimum(edges[:-1][rows] - start, end - edges[1:][rows]) - rule.shift + 1e-6
        found[rows] += weight * np.minimum(inside / rule.anchorage, 1.0) * (inside >= rule.lead)
    for region, section in at_peaks(batch, sign):
        whole = sum(run.area * _lever(batch, sign, run) * run.at(section.x) for run in runs)
        share = np.minimum(found[region.cells] / np.maximum(whole, 1e-9), 1.0)
        found[region.cells] = share * moment_resistance(section.batch, sign).value
    return found


def stiffness_shares(batch: Batch) -> dict[int, Floats]:
    """Return the stiffness of each curtailed face's bars along the beam, over its greatest."""
    found = {}
    for stretch in batch.loading.patterns[0].stretches:
        sign, runs = stretch.sign, runs_of(batch, stretch.sign)
        if sign in batch.loading.cells and curtailed(runs).any():
            bars = batch.bars(sign)
            worst = sum(
                area * (batch.depth - bars.level(layer)) ** 2
                for layer, area in enumerate(bars.areas)
            )
            here = sum(
                run.area * (batch.depth - bars.level(run.layer)) ** 2 * run.at(stretch.x)
                for run in runs
            )
            found[sign] = np.maximum(np.divide(here, worst), 1e-3)
    return found
