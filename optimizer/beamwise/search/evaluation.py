"""Checking and pricing designs of the catalogue, by their numbers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from beamwise.arrays import Bools, Floats, Ints
from beamwise.candidates.batch import Batch
from beamwise.candidates.limit import HOPELESS, within
from beamwise.checks import kernel
from beamwise.footprint import takeoff
from beamwise.search.catalogue import Shelf

# Designs worked on together: enough to hide Python's overhead, few enough to stay in cache.
CHUNK = 4096
# Once glibc has freed a block this large, it keeps smaller ones instead of returning each to the
# system, whose page faults would otherwise cost as much as the arithmetic. Elsewhere it is idle.
np.empty(24 * 2**20, dtype=np.uint8)


class Scores(NamedTuple):
    totals: Floats  # cost, carbon and weight, as rows
    violation: Floats  # zero for a design that passes, and more the further it is from passing
    forms: Ints


class Passed(NamedTuple):
    numbers: Ints
    forms: Ints
    totals: Floats


def forms_of(batch: Batch) -> Ints:
    """Each design's family on its shelf."""
    return np.asarray(batch.hollow + 2 * batch.job.mixes.shell.take(batch.designs.concrete))


def totals_of(shelf: Shelf, batch: Batch) -> Floats:
    return shelf.prices.total(takeoff.lines(batch), len(batch))


def within_caps(shelf: Shelf, totals: Floats) -> Bools:
    return np.asarray(within(totals, shelf.caps).all(axis=0))


def _score_chunk(shelf: Shelf, numbers: Ints) -> Scores:
    batch = shelf.batch(numbers)
    totals, violation = totals_of(shelf, batch), np.zeros(len(batch))
    for limit in [*kernel.limits(batch), *takeoff.cap_limits(shelf.job, totals)]:
        fails = ~limit.holds
        if fails.any():
            demand, capacity = limit.sides
            # The shortfall as a share of the demand: at most one, so no check drowns the others.
            violation += np.fmax(np.fmin(1 - np.divide(capacity, demand), 1.0), 1e-9) * fails
    priced = np.isfinite(totals).all(axis=0)
    return Scores(
        np.where(priced, totals, 1e30), np.where(priced, violation, HOPELESS), forms_of(batch)
    )


def score(shelf: Shelf, numbers: Ints) -> Scores:
    """Every check and the whole footprint, for every design."""
    with np.errstate(all="ignore"):
        chunks = [
            _score_chunk(shelf, numbers[at : at + CHUNK]) for at in range(0, len(numbers), CHUNK)
        ]
    return Scores._make(np.concatenate(parts, axis=-1) for parts in zip(*chunks, strict=True))


def sift(
    shelf: Shelf, batch: Batch, numbers: Ints, stages: Sequence[kernel.Stage]
) -> Passed | None:
    """The designs that pass these stages and the caps. Each stops at its first failure."""
    for stage in stages:
        rows = np.flatnonzero(kernel.passing(batch, stage(batch)))
        if not rows.size:
            return None
        if rows.size < len(batch):
            batch, numbers = batch.take(rows), numbers[rows]
    totals = totals_of(shelf, batch)
    kept = within_caps(shelf, totals) & np.isfinite(totals).all(axis=0)
    return Passed(numbers[kept], forms_of(batch)[kept], totals[:, kept])
