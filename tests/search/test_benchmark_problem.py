"""Amir and Hasegawa's beam, through the search code that sizes real beams.

Minimise 29.4 As + 0.6 D w, with As D - 7.375 As^2 / w >= 180 and D / w <= 4. The optimum is
359.208, at As 6.32, D 34 and w 8.5.
"""

import numpy as np
import pytest
from pymoo.core.problem import Problem

from beamwise.search.archive import Archive
from beamwise.search.branching import Blocks, BranchAndBound
from beamwise.search.evaluation import Passed
from beamwise.search.genetic import evolve
from beamwise.search.progress import Monitor

DEPTHS = np.arange(28.0, 41.0)
WIDTHS = np.linspace(5, 10, 2001)
AREAS = np.array([6, 6.16, 6.32, 6.6, 7, 7.11, 7.2, 7.8, 7.9, 8, 8.4])
SHAPE = (len(DEPTHS), len(WIDTHS), len(AREAS))


def sizes(numbers):
    depth, width, area = np.unravel_index(numbers, SHAPE)
    return DEPTHS[depth], WIDTHS[width], AREAS[area]


def totals(numbers):
    depth, width, area = sizes(numbers)
    return np.tile(29.4 * area + 0.6 * depth * width, (3, 1))


def shortfall(numbers):
    depth, width, area = sizes(numbers)
    return np.maximum(180 - area * depth + 7.375 * area**2 / width, depth - 4 * width)


def blocks(numbers):
    return Blocks(numbers, np.zeros_like(numbers), totals(numbers) * (1 - 1e-9))


def passed(numbers):
    numbers = numbers[shortfall(numbers) <= 1e-9]
    return Passed(numbers, np.zeros_like(numbers), totals(numbers))


class Proof(BranchAndBound):
    def roots(self):
        return blocks(np.arange(0, np.prod(SHAPE), len(AREAS)))

    def leaves(self, roots):
        yield blocks((roots.numbers[:, None] + np.arange(len(AREAS))).ravel())

    def check(self, leaves):
        return passed(leaves.numbers)


class Genetic(Problem):
    def __init__(self, archive):
        self.archive = archive
        super().__init__(n_var=3, n_obj=1, n_ieq_constr=1, xl=0, xu=np.array(SHAPE) - 1, vtype=int)

    def _evaluate(self, x, out, *args, **kwargs):
        numbers = np.ravel_multi_index(x.astype(int).T, SHAPE)
        out["F"], out["G"] = totals(numbers)[0], shortfall(numbers)
        self.archive.offer(0, *passed(numbers))


@pytest.mark.parametrize("head_start", [False, True])
def test_the_published_optimum_is_found_and_proven(head_start):
    archive = Archive([0], 1)
    if head_start:
        evolve(Genetic(archive), population=40, generations=10, seed=1, start=[], monitor=Monitor())
        assert 359.2 < archive.totals[0, 0] < 380
    proof = Proof("beam", 0, archive, Monitor())
    proof.run()

    (best,) = archive.front
    assert archive.totals[0, 0] == pytest.approx(359.208)
    assert sizes(best.number) == pytest.approx((34, 8.5, 6.32))
    # Only the designs that cost less than the optimum have to be checked.
    cheaper = (totals(np.arange(np.prod(SHAPE)))[0] < 359.208).sum()
    assert cheaper <= proof.checked < 1.2 * cheaper
