"""Reactions, moments and deflections against the closed forms of the handbooks."""

import numpy as np
import pytest
from pytest import approx

from beamwise.analysis.structure import LineLoad, PointLoad, Structure

L, A, B, P, W = 5000.0, 1500.0, 3500.0, 40e3, 12.0
EVEN, RISING, OFF_CENTRE = LineLoad(0, L, W, W), LineLoad(0, L, 0, W), PointLoad(A, P)

# Support and load; reactions; moments by position; a position and EI times its deflection.
CLOSED_FORMS = [
    ("simple", EVEN, [W * L / 2] * 2, {L / 2: W * L**2 / 8}, (L / 2, 5 * W * L**4 / 384)),
    (
        "simple",
        OFF_CENTRE,
        [P * B / L, P * A / L],
        {A: P * A * B / L},
        (A, P * A**2 * B**2 / (3 * L)),
    ),
    (
        "simple",
        RISING,
        [W * L / 6, W * L / 3],
        {L / 3**0.5: W * L**2 / (9 * 3**0.5)},
        (L / 2, 5 * W * L**4 / 768),
    ),
    (
        "simple",
        LineLoad(0, A, W, W),
        [W * A * (2 * L - A) / (2 * L), W * A**2 / (2 * L)],
        {A: W * A**2 * B / (2 * L)},
        (A, W * A**3 * B * (4 * L - 3 * A) / (24 * L)),
    ),
    ("cantilever", EVEN, [W * L], {0: -W * L**2 / 2, L: 0}, (L, W * L**4 / 8)),
    ("cantilever", OFF_CENTRE, [P], {0: -P * A, B: 0}, (L, P * A**2 * (3 * L - A) / 6)),
    ("cantilever", PointLoad(L, P), [P], {0: -P * L}, (L, P * L**3 / 3)),
    ("cantilever", RISING, [W * L / 2], {0: -W * L**2 / 3}, (L, 11 * W * L**4 / 120)),
    (
        "propped",
        EVEN,
        [5 * W * L / 8, 3 * W * L / 8],
        {0: -W * L**2 / 8, 5 * L / 8: 9 * W * L**2 / 128},
        (L / 2, W * L**4 / 192),
    ),
    (
        "propped",
        OFF_CENTRE,
        [P - P * A**2 * (3 * L - A) / (2 * L**3), P * A**2 * (3 * L - A) / (2 * L**3)],
        {0: -P * A * B * (L + B) / (2 * L**2), L: 0},
        (A, P * A**3 * B**2 * (3 * L + B) / (12 * L**3)),
    ),
    (
        "fixed",
        OFF_CENTRE,
        [P * B**2 * (3 * A + B) / L**3, P * A**2 * (A + 3 * B) / L**3],
        {0: -P * A * B**2 / L**2, L: -P * A**2 * B / L**2, A: 2 * P * A**2 * B**2 / L**3},
        (A, P * A**3 * B**3 / (3 * L**3)),
    ),
    (
        "fixed",
        RISING,
        [3 * W * L / 20, 7 * W * L / 20],
        {0: -W * L**2 / 30, L: -W * L**2 / 20},
        (L / 2, W * L**4 / 768),
    ),
]


@pytest.mark.parametrize(("support", "load", "reactions", "moments", "sag"), CLOSED_FORMS)
def test_single_spans(support, load, reactions, moments, sag):
    found = Structure.of((L,), support).solve([[load]])
    assert found.reactions[0] == approx(reactions)
    assert found.shear(np.array([1e-6]))[0] == approx(reactions[:1])
    assert found.moment(np.array([*moments], float))[0] == approx([*moments.values()], abs=1)
    assert found.deflection(np.array(sag[:1]))[0] == approx(sag[1:])


def test_two_unequal_spans_by_the_three_moment_equation():
    found = Structure.of((L, B), "continuous").solve([[OFF_CENTRE], [LineLoad(L, L + B, W, W)]])
    hogging = np.array([P * A * (L**2 - A**2) / L, W * B**3 / 4]) / (2 * (L + B))
    assert found.moment(np.array([L]))[:, 0] == approx(-hogging)
    assert found.reactions[:, 0] == approx([P * B / L, 0] - hogging / L)
    assert found.reactions[:, 2] == approx([0, W * B / 2] - hogging / B)


def test_four_equal_spans():
    found = Structure.of((L,) * 4, "continuous").solve([[LineLoad(0, 4 * L, W, W)]])
    assert found.reactions[0] * 28 / (W * L) == approx([11, 32, 26, 32, 11])
    assert found.moment(np.array([L, 2 * L]))[0] * 28 / (W * L**2) == approx([-3, -2])


def test_twelve_uneven_spans_balance_and_rest_on_every_support():
    rng = np.random.default_rng(1)
    beam = Structure.of(tuple(rng.uniform(250, 20_000, 12)), "continuous")
    places, nodes = rng.uniform(0, beam.length, 30), np.array(beam.nodes)
    found = beam.solve([[PointLoad(at, P) for at in places]])
    assert found.reactions.sum() == approx(30 * P)
    assert found.reactions[0] @ nodes == approx(P * places.sum())
    assert np.abs(found.deflection(nodes)).max() < 1e-7 * found.deflection(places).max()


def test_part_of_a_sloping_load():
    assert RISING.within(A, 2 * L) == approx(LineLoad(A, L, W * A / L, W))
    assert RISING.within(L, 2 * L) is None
