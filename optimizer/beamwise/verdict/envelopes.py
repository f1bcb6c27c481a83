"""Moment, shear and deflection along one design, beside what it can take. In N and mm."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.analysis.loading import Diagram
from beamwise.arrays import Floats
from beamwise.checks import deflection
from beamwise.codes.code import Batch
from beamwise.model.result import Result
from beamwise.verdict.marks import hogging_stretches, link_zones, one


class Level(NamedTuple):
    """A capacity or a limit that holds along a stretch."""

    start: float
    end: float
    value: float


class Envelope(NamedTuple):
    """The greatest and least effect at each place. Sagging and downward are positive."""

    effect: Literal["moment", "shear", "deflection"]
    x: Floats
    greatest: Floats
    least: Floats
    capacities: tuple[Level, ...]
    checked: float | None = None  # the shear that is checked, a little way from the support


def _term(result: Result, check: str, symbol: str) -> float:
    """NaN where the design did not get as far as that check."""
    found = (each.working.terms[symbol] for each in result.checks if each.id == check)
    return next(found, math.nan)


def _moment_capacities(batch: Batch, result: Result) -> Iterator[Level]:
    for sign in batch.loading.moments:
        resistance = _term(result, batch.named("flexure", sign).replace(".", "_"), "M_Rd")
        whole = [(0.0, batch.job.structure.length)]
        for start, end in whole if sign == SAGGING else hogging_stretches(batch):
            yield Level(start, end, sign * max(resistance, 0.0))


def _shear_capacities(batch: Batch, result: Result) -> Iterator[Level]:
    def least(links: str, strut: str) -> float:
        return float(np.minimum(_term(result, links, "V_Rd"), _term(result, strut, "V_Rdmax")))

    near, far = least("shear", "shear_strut"), least("shear_mid", "shear_strut_mid")
    levels = [Level(z.start, z.end, near if z.at_support else far) for z in link_zones(batch)]
    levels = levels or [Level(0.0, batch.job.structure.length, near)]
    for number, opening in enumerate(batch.job.openings, 1):
        modes = (f"opening_shear_{number}", f"opening_chord_shear_{number}")
        left, right = opening.edges
        beside = [
            Level(*stretch, value)
            for start, end, value in levels
            for stretch in ((start, min(end, left)), (max(start, right), end))
            if stretch[1] > stretch[0]
        ]
        weakest = min(_term(result, mode, "V_Rd") for mode in modes)
        levels = sorted([*beside, Level(left, right, weakest)])
    for sign in (1, -1):
        yield from (level._replace(value=sign * level.value) for level in levels)


def _ultimate(batch: Batch, result: Result, diagram: Diagram) -> Iterator[Envelope]:
    moments, shears = (
        [
            sign * np.maximum(diagram.envelope(effect, sign, batch.self_weight)[:, 0], 0.0)
            for sign in (SAGGING, HOGGING)
        ]
        for effect in (diagram.moment, diagram.shear)
    )
    bending, shear = _moment_capacities(batch, result), _shear_capacities(batch, result)
    yield Envelope("moment", diagram.x, moments[0], moments[1], tuple(bending))
    checked = _term(result, "shear", "V_Ed")
    stated = checked if math.isfinite(checked) else None
    yield Envelope("shear", diagram.x, shears[0], shears[1], tuple(shear), stated)


def _deflection(batch: Batch) -> Envelope:
    """Each span under the pattern of live load that deflects it most."""
    structure, factor = batch.job.structure, one(deflection.opening_factor(batch))
    shapes = [shape[:, 0] * factor for shape in deflection.deflections(batch).total]
    x = np.concatenate([structure.centres, *(each.points for each in batch.loading.patterns)])
    sag = np.concatenate([np.zeros(len(structure.centres)), *shapes])[np.argsort(x)]
    allowed = batch.job.deflection
    limits = tuple(
        Level(start, end, one(allowed.on(np.array(end - start))))
        for start, end in structure.bays
        if allowed
    )
    return Envelope("deflection", np.sort(x), np.maximum(sag, 0.0), np.minimum(sag, 0.0), limits)


def envelopes(batch: Batch, result: Result) -> tuple[Envelope, ...]:
    """None where actions are given in place of loads: their diagram is not known."""
    if batch.loading.diagram is None:
        return ()
    found = list(_ultimate(batch, result, batch.loading.diagram))
    if any(math.isfinite(_term(result, check, "u")) for check in ("deflection", "deflection_live")):
        found.append(_deflection(batch))
    return tuple(
        each._replace(capacities=tuple(c for c in each.capacities if math.isfinite(c.value)))
        for each in found
        if np.isfinite([each.greatest, each.least]).all()
    )
