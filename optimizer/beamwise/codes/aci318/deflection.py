"""Deflection in the American manner: one inertia for each sign of moment, and a factor for time."""

from collections.abc import Callable, Mapping

import numpy as np

from beamwise.arrays import Floats
from beamwise.candidates import sections
from beamwise.candidates.curvature import integrate
from beamwise.codes.code import Batch, Deflections

CrackedShare = Callable[[Floats, Floats], Floats]  # from the moment and the cracking moment


def deflections(
    batch: Batch,
    shares: Mapping[int, Floats],
    cracked_share: CrackedShare,
    long_term_factor: Floats,
) -> Deflections:
    loaded: dict[int, Floats] = {}
    early: dict[int, Floats] = {}
    terms = {}
    for sign in reversed(batch.loading.moments):
        state, gross = sections.short_term(batch, sign), sections.plain_section(batch, sign).inertia
        cracking = sections.cracking_moment(batch, sign)
        softening = np.maximum(1 / state.cracked.inertia - 1 / gross, 0.0)
        dead = batch.loading.moments[sign].dead(batch.self_weight)
        cracked = [cracked_share(moment, cracking) for moment in (batch.service_moment(sign), dead)]
        loaded[sign], early[sign] = (
            (1 / gross + each * softening) / state.modulus for each in cracked
        )
        effective = 1 / (loaded[sign] * state.modulus)
        if sign in shares:
            softer = sections.flexibility_ratio(batch.face(sign), state.cracked, shares[sign])
            softening = np.maximum(softer / state.cracked.inertia - 1 / gross, 0.0)
            loaded[sign], early[sign] = (
                (1 / gross + each * softening) / state.modulus for each in cracked
            )
        terms = {
            "M_k": batch.service_moment(sign),
            "M_cr": cracking,
            "E_c": state.modulus,
            "I_1": gross,
            "I_2": state.cracked.inertia,
            "I_e": effective,
        }

    def under(load: str, flexibility: dict[int, Floats]) -> tuple[Floats, ...]:
        return integrate(
            batch,
            lambda part, own: np.maximum(getattr(part, load) + own, 0.0) * flexibility[part.sign],
        )

    full, dead_only = under("characteristic", loaded), under("dead", early)
    later = [long_term_factor * each for each in under("sustained", loaded)]
    live = tuple(a - b for a, b in zip(full, dead_only, strict=True))
    return Deflections(
        total=tuple(a + b for a, b in zip(full, later, strict=True)),
        after_finishes=tuple(a + b for a, b in zip(live, later, strict=True)),
        live=live,
        terms={**terms, "lambda_t": long_term_factor},
    )
