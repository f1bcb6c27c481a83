"""NSGA-II on the catalogue."""

from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.config import Config
from pymoo.core.problem import Problem
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair

from beamwise.arrays import Ints
from beamwise.search.progress import Monitor

# pymoo would print this on standard output, where only results belong.
Config.warnings["not_compiled"] = False


def integer_nsga2(population: int, sampling: Any) -> Any:
    """NSGA-II for integer variables, as pymoo advises: real operators, then rounding."""
    return NSGA2(
        pop_size=population,
        sampling=sampling,
        crossover=SBX(prob=1.0, eta=3.0, vtype=float, repair=RoundingRepair()),
        mutation=PM(prob=1.0, eta=3.0, vtype=float, repair=RoundingRepair()),
        eliminate_duplicates=True,
    )


def evolve(
    problem: Problem,
    *,
    population: int,
    generations: int,
    seed: int,
    start: list[Ints],
    monitor: Monitor,
) -> int:
    """Run NSGA-II from `start` and random designs, and return how many designs were checked."""
    sizes = (problem.xu + 1).astype(int)
    first = np.random.default_rng(seed).integers(0, sizes, (population, problem.n_var))
    algorithm = integer_nsga2(population, np.vstack([*start, first])[: max(population, len(start))])
    algorithm.setup(problem, termination=("n_gen", generations), seed=seed, verbose=False)
    combinations = np.prod(sizes, dtype=float)
    with np.errstate(all="ignore"):
        for generation in range(generations):
            # In a tiny catalogue there is soon nothing new to breed.
            if not algorithm.has_next() or algorithm.evaluator.n_eval >= 3 * combinations:
                break
            algorithm.next()
            if not monitor.should_continue("NSGA-II", (generation + 1) / generations):
                break
    return int(algorithm.evaluator.n_eval)
