"""Cantilevers, fixed ends and continuous beams through `check`, against closed forms."""

from itertools import product
from math import ceil, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from floor_beam import bars, by_id, checked, checks, failed, hole, point, terms, uniform, void

HOGS = {"self_weight": False, "top": bars(3, 20)}
W, D = 1.35 * 10 + 1.5 * 5, 0.457  # the floor beam's design load and effective depth, kN and m
STEEL = 7850e-9  # kg/mm3


def spans(*metres):
    return {"span": None, "spans": [f"{each} m" for each in metres]}


def mass(result, item):
    (row,) = (each for each in result.quantities if each.item == item)
    return row.mass_kg


@pytest.mark.parametrize(
    ("support", "sagging", "hogging", "shear"),
    [("propped", 9 / 128, 1 / 8, 5 / 8), ("fixed", 1 / 24, 1 / 12, 1 / 2)],
)
def test_built_in_ends(support, sagging, hogging, shear):
    found = checks(**HOGS, support=support)
    assert found["flexure"].demand == approx(sagging * W * 36, rel=1e-4)
    assert found["flexure_hogging"].demand == approx(hogging * W * 36)
    assert found["shear_strut"].demand == approx(shear * W * 6)
    # Live load between the support and the section takes from its shear, so it is left off.
    x = 0.15 + D
    left_off = x**3 / 72 - x**4 / 1728 if support == "propped" else x**3 / 36 - x**4 / 432
    assert found["shear"].demand == approx(W * (shear * 6 - x) + 7.5 * left_off, rel=1e-5)


def test_a_cantilever_is_carried_by_its_top_bars():
    load = {"support": "cantilever", "span": 2000, "loads": [point(20, 2000), *uniform(0, 4)]}
    found = checks(**HOGS, **load, bottom=bars(2, 10))["flexure"]
    assert found.demand == approx(1.35 * 20 * 2 + 1.5 * 4 * 2)
    assert found.capacity == approx(checks()["flexure"].capacity)
    assert "flexure" in failed(**load)


def test_shear_is_not_reduced_past_a_point_load_near_the_support():
    loads = [point(100, 5600), *uniform(10)]
    found = checks(**HOGS, support="fixed", loads=loads)["shear"]
    assert found.demand == approx(1.35 * (100 * 5.6**2 * (5.6 + 1.2) / 216 + 10 * 2.85))


def test_three_equal_spans_have_the_tabulated_coefficients():
    dead, live = 13.5, 15.0
    found = checks(**HOGS, **spans(6, 6, 6), loads=uniform(0, 10))
    assert found["flexure"].demand == approx(0.10125 * live * 36, rel=1e-4)
    found = checks(**HOGS, **spans(6, 6, 6), loads=uniform(10, 10))
    assert found["flexure_hogging"].demand == approx((dead / 10 + 7 * live / 60) * 36)
    assert found["shear_strut"].demand == approx((0.6 * dead + 37 * live / 60) * 6)
    assert found["bearing"].demand == approx((1.1 * dead + 1.2 * live) * 6)


@pytest.mark.parametrize(
    ("code", "combinations"),
    [("EC2", [(1.35, 1.5), (1.0, 1.5)]), ("ACI318", [(1.2, 1.6), (1.4, 0.0)])],
)
@pytest.mark.parametrize("lengths", [(4, 7), (7, 2.5, 5), (3, 6, 4.5, 8)])
def test_the_envelope_is_the_worst_of_every_pattern(code, combinations, lengths):
    """Each pattern is solved by the three-moment equation, with the beam's own weight."""
    span = np.array(lengths, dtype=float)
    matrix = np.diag(2 * (span[:-1] + span[1:])) + np.diag(span[1:-1], 1) + np.diag(span[1:-1], -1)
    x, moments, shears = np.linspace(0, 1, 1001)[:, None] * span, [], []
    for (on_dead, on_live), *loaded in product(combinations, *[(0, 1)] * len(span)):
        load = on_dead * (6 + 0.25 * 0.5 * 25) + on_live * 14 * np.array(loaded)
        turn = load * span**3 / 4
        ends = np.pad(np.linalg.solve(matrix, -turn[:-1] - turn[1:]), 1)
        left = load * span / 2 + np.diff(ends) / span
        moments.append(ends[:-1] + left * x - load * x * x / 2)
        shears.append([left, load * span - left])
    found = checks(code=code, top=bars(3, 20), loads=uniform(6, 14), **spans(*lengths))
    assert found["flexure"].demand == approx(np.max(moments), rel=2e-3)
    assert found["flexure"].demand > np.max(moments) * (1 - 1e-4)
    assert found["flexure_hogging"].demand == approx(-np.min(moments), rel=2e-3)
    assert found["shear_strut"].demand == approx(np.max(shears), rel=2e-3)


@pytest.mark.parametrize("code", ["EC2", "ACI318"])
def test_a_mirrored_beam_has_the_same_checks(code):
    def utilisations(lengths, at):
        loads = [point(60, at, "live"), *uniform(10, 5)]
        found = checks(code=code, top=bars(4, 20), loads=loads, **spans(*lengths))
        return {name: check.utilisation for name, check in found.items()}

    assert utilisations((4, 7), 9000) == approx(utilisations((7, 4), 2000), rel=1e-6)


def test_a_short_span_beside_a_long_one_is_said_to_lift():
    def lifts(*lengths):
        return any("lift" in warning for warning in checked(**HOGS, **spans(*lengths)).warnings)

    assert lifts(2, 7)
    assert not lifts(6, 7)


@pytest.mark.parametrize(
    ("beam", "coefficient"),
    [
        ({"support": "cantilever"}, 1 / 8),
        ({"support": "propped"}, 0.005416),
        ({"support": "fixed"}, 1 / 384),
        (spans(6, 6), 0.009151),
    ],
)
def test_the_deflection_of_an_uncracked_beam_is_the_elastic_one(beam, coefficient):
    """Of two spans, only one carries the live load."""
    found = checks(**HOGS, **beam, code="ACI318", loads=uniform(0, 0.5))["deflection_live"]
    stiffness = 57_000 * sqrt(30 * 0.00689475729) * 250 * 500**3 / 12
    assert found.demand == approx(coefficient * 0.5 * 6000**4 / stiffness, rel=5e-3)


def test_each_span_deflects_against_its_own_limit():
    loads = [point(150, 2000), *uniform(1)]
    assert checks(**HOGS, **spans(4, 8), loads=loads)["deflection"].capacity == approx(16)
    assert checks(**HOGS, **spans(4, 8))["deflection"].capacity == approx(32)


def test_hogging_has_its_own_checks():
    weak = failed(**spans(6, 6))
    assert {"flexure_hogging", "least_reinforcement_hogging", "crack_width_hogging"} <= weak
    assert not failed(**spans(6, 6), top=bars(3, 20))


def test_top_bars_beyond_two_stop_past_the_end_of_hogging():
    def top_mass(count):
        return mass(checked(**spans(6, 6), self_weight=False, top=bars(count, 20)), "top bars")

    # Hogging reaches furthest with the least dead load, and live load on the other span only.
    hogging = 2 * (10 + 17.5) * 36 / 16 / (10 * 6) * 1000
    piece = (top_mass(3) - top_mass(2)) / (100 * pi * STEEL)
    # Each end is set out at the next step of the envelope, and then at the next 50 mm.
    assert 0 <= piece / 2 - (hogging + 1.125 * 457 + 10 * 20) <= 100 + 50
    assert piece >= 2 * (hogging + 457)
    assert top_mass(2) > 2 * 12_250 * 100 * pi * STEEL


def test_top_bars_do_not_stop_in_a_span_that_hogs_throughout():
    def top_mass(count):
        return mass(checked(**spans(4, 1.8, 4), top=bars(count, 20)), "top bars")

    assert (top_mass(3) - top_mass(2)) / (100 * pi * STEEL) > 1800 + 2 * 457 + 2 * 800


def test_a_cantilevers_top_bars_are_anchored_in_the_support_and_at_a_loaded_tip():
    beam = {**HOGS, "support": "cantilever", "span": 2000}
    plain, tipped = checked(**beam), checked(**beam, loads=[point(20, 2000)])
    bond = 0.7 * 2.25 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5
    length = 25 * ceil((2150 - 60 + 20 / 4 * 500 / 1.15 / bond) / 25)
    assert mass(plain, "top bars") == approx(300 * pi * length * STEEL, rel=1e-3)
    assert mass(tipped, "top bars") > mass(plain, "top bars") + 300 * pi * 100 * STEEL
    assert any("bent down" in warning for warning in tipped.warnings)
    assert any("fixed support" in topic for topic in plain.not_checked)
    assert "top_anchorage" in failed(**beam | {"span": 1000})


def test_the_node_under_a_load_is_weaker_where_top_bars_run_through_it():
    load = {**HOGS, "span": 2000, "loads": [point(20, 1900)]}
    free = 0.88 * 20
    assert terms("load_bearing", **load)["f_top"] == approx(free)
    assert terms("load_bearing", **load, support="cantilever")["f_top"] == approx(0.85 * free)


def test_a_void_keeps_clear_of_the_compression_zone_at_both_faces():
    low = {"top": bars(4, 25), "bottom": bars(2, 16), "void": void(60, 130)}
    assert not any("void" in check for check in failed(**low))
    reversed_ = checked(**low, support="propped")
    assert {each.id for each in reversed_.failures if "void" in each.id} == {
        "void_in_tension_hogging"
    }
    assert any("only in simply supported" in warning for warning in reversed_.warnings)


def test_an_opening_keeps_clear_of_hoggings_compression_zone_and_of_inner_supports():
    opened = {"top": bars(5, 25), "bottom": bars(2, 16), "openings": [hole(160, 2000)]}
    assert "opening_chord_1" not in failed(**opened)
    assert "opening_chord_1" in failed(**opened, support="fixed")
    inner = by_id(checked(**HOGS, **spans(6, 6), openings=[hole(100, 5600)]))
    assert not inner["opening_position_1"].passes
    left_off = 0.35**2 / 24 + 0.35**3 / 144 - 0.35**4 / 3456  # live load beyond the opening
    assert inner["opening_shear_1"].demand == approx(W * (5 / 8 * 6 - 0.35) + 7.5 * left_off)


@pytest.mark.parametrize("reinforcement", ["OPBF", "GFRP"])
@pytest.mark.parametrize(
    "beam", [{"support": "cantilever"}, {"support": "propped"}, {"support": "fixed"}, spans(4, 4)]
)
def test_only_steel_may_hog(reinforcement, beam):
    assert "untested_support" in failed(**beam, reinforcement=reinforcement)


def test_stated_factors_replace_those_of_en_1992():
    stated = {"gamma_g": 1.2, "gamma_q": 1.7, "gamma_c": 1.3, "gamma_s": 1.05, "alpha_cc": 0.8}
    found = checks(self_weight=False, top=None, parameters=stated | {"psi2": 0.6})
    force = 300 * pi * 500 / 1.05
    axis = force / (17 / 21 * 0.8 * 30 / 1.3 * 250)
    assert found["flexure"].demand == approx((12 + 8.5) * 4.5, rel=1e-4)
    assert found["flexure"].capacity == approx(force * (457 - 99 / 238 * axis) / 1e6, rel=1e-4)
    assert found["crack_width"].working.terms["M_qp"] == approx(13 * 4.5e6, rel=1e-4)
