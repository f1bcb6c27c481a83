"""Forward stepwise least squares, and its error on rows left out."""

from collections.abc import Sequence

import numpy as np
from scipy.special import fdtrc

from beamwise.arrays import Floats, Ints

_TIE = 1e-9


def fit(terms: Floats, target: Floats) -> tuple[Floats, float, int]:
    """The intercept and slopes, the residual sum of squares, and the rank of the terms."""
    mean = terms.mean(axis=0)
    centred = terms - mean
    # Rounding leaves a trace in a column that is constant; it must not be fitted.
    centred[:, np.ptp(terms, axis=0) < _TIE] = 0.0
    slopes, _, rank, _ = np.linalg.lstsq(centred, target - target.mean(), rcond=_TIE)
    residual = target - target.mean() - centred @ slopes
    return np.r_[target.mean() - mean @ slopes, slopes], float(residual @ residual), int(rank)


def select(terms: Floats, target: Floats, enter: float) -> list[tuple[int, float]]:
    """Add the column that most cuts the residual while its partial F-test has p < `enter`.

    Gives each chosen column with its p. Of two that fit equally well, the earlier is taken.
    """
    chosen: list[tuple[int, float]] = []
    left = fit(terms[:, :0], target)[1]
    while (freedom := len(target) - len(chosen) - 2) >= 1 and left > _TIE**2:
        used = [column for column, _ in chosen]
        best, least = None, left
        for column in range(terms.shape[1]):
            _, squares, rank = fit(terms[:, [*used, column]], target)
            if rank > len(used) and squares < least * (1 - _TIE):
                best, least = column, squares
        chance = float(fdtrc(1, freedom, (left - least) / max(least / freedom, 1e-300)))
        if best is None or chance >= enter:
            break
        chosen.append((best, chance))
        left = least
    return chosen


def held_out(
    terms: Floats, target: Floats, groups: Ints, enter: float, fixed: Sequence[int] | None = None
) -> Floats:
    """Each row's residual from a fit without its group, whose terms are `fixed` or chosen anew."""
    residuals = np.empty_like(target)
    for group in np.unique(groups):
        out = groups == group
        used = fixed
        if used is None:
            used = [column for column, _ in select(terms[~out], target[~out], enter)]
        found = fit(terms[~out][:, used], target[~out])[0]
        residuals[out] = target[out] - found[0] - terms[out][:, used] @ found[1:]
    return residuals
