"""Choosing the few cross-sections that serve a whole schedule at least cost, exactly."""

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from beamwise.arrays import Floats, Ints

_INFEASIBLE = 2
_SCALE = 1e6  # of the whole job, so that the solver's absolute tolerances do not matter


def undominated(values: Floats) -> Ints:
    """The columns worth keeping.

    One that is nowhere better than another can be swapped for it in any answer, at no loss.
    """
    finite = np.isfinite(values)
    # Whatever dominates a column comes before it in this order.
    order = np.lexsort((np.where(finite, values, 0.0).sum(axis=0), (~finite).sum(axis=0)))
    kept: list[int] = []
    for column in order.tolist():
        if not (values[:, kept] <= values[:, [column]]).all(axis=0).any():
            kept.append(column)
    return np.array(sorted(kept), dtype=np.int64)


def _solve(costs: Floats, constraints: list[LinearConstraint], whole: int) -> Floats | None:
    """The first `whole` variables, which are 0 or 1; None if there is no solution."""
    found = milp(
        costs,
        constraints=constraints,
        integrality=(np.arange(len(costs)) < whole).astype(int),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0.0},
    )
    if found.status == _INFEASIBLE:
        return None
    if not found.success or found.x is None:
        raise RuntimeError(f"the choice of sections was not solved: {found.message}")
    return np.asarray(found.x[:whole])


def fewest_sections(values: Floats) -> int:
    """How few columns give every row a finite value."""
    serves = np.unique(np.isfinite(values), axis=1).astype(float)
    count = serves.shape[1]
    chosen = _solve(np.ones(count), [LinearConstraint(serves, lb=1)], count)
    assert chosen is not None
    return int(chosen.round().sum())


def choose_sections(values: Floats, most: int) -> list[int] | None:
    """At most `most` columns that make the sum of each row's least value least.

    `values` has a row for each member and a column for each section, and is infinite where the
    member has no design in that section. None if so few sections cannot serve every member.
    """
    own = np.unique(values.argmin(axis=1))
    if len(own) <= most:
        return list(own.tolist())
    columns = undominated(values)
    least = values.min(axis=1, keepdims=True)
    extra = (values[:, columns] - least) * _SCALE / (least.sum() or 1.0)
    # Variables: whether each section is used, then the share of each member that each serves.
    member, section = np.nonzero(np.isfinite(extra))
    count, pairs = len(columns), np.arange(len(member))
    size, ones = count + len(pairs), np.ones(len(pairs))
    served = sparse.csr_array((ones, (member, count + pairs)), shape=(len(values), size))
    shares = sparse.csr_array((ones, (pairs, count + pairs)), shape=(len(pairs), size))
    used = sparse.csr_array((ones, (pairs, section)), shape=(len(pairs), size))
    constraints = [
        LinearConstraint(served, 1, 1),
        LinearConstraint(shares - used, ub=0),
        LinearConstraint((np.arange(size) < count).astype(float)[None], ub=most),
    ]
    chosen = _solve(np.concatenate([np.zeros(count), extra[member, section]]), constraints, count)
    return None if chosen is None else list(columns[chosen > 0.5].tolist())
