"""Hand calculations on the floor beam: 250 x 500, C30/37, 3 x 20 at d = 457, links 8 at 200."""

import json

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as ec2

import beamwise
from beamwise.verdict.member import member_of
from floor_beam import (
    bars,
    by_id,
    checked,
    checks,
    failed,
    hole,
    lightweight,
    links,
    point,
    scenario,
    terms,
    uniform,
    void,
)

LOAD = 1.35 * (10 + 3.125) + 1.5 * 5  # kN/m, with self-weight at 25 kN/m3


def shear_at(x):
    """With the live load only on the far side of the section."""
    return 1.35 * (10 + 3.125) * (3 - x) + 1.5 * 5 * (6 - x) ** 2 / 12


def near(value):
    return pytest.approx(value, rel=0.003)


def test_the_floor_beam_passes_with_these_actions():
    found = checks()
    assert checked().passes
    assert found["flexure"].demand == near(LOAD * 36 / 8)
    assert found["shear"].demand == near(shear_at(0.15 + 0.457))
    assert found["shear_strut"].demand == near(LOAD * 3)
    assert found["bearing"].demand == near(LOAD * 3)
    assert found["crack_width"].working.terms["M_qp"] == near((13.125 + 0.3 * 5) * 4.5e6)
    assert found["bearing"].capacity == near(0.85 * 0.88 * 20 * 250 * 300 / 1e3)
    assert found["least_reinforcement"].demand == near(0.26 * 2.896 / 500 * 250 * 457)
    assert found["most_reinforcement"].capacity == 5000
    assert found["lateral_slenderness"].capacity == near(50 * 250 / 2 ** (1 / 3))
    assert found["bottom_bars_fit"].demand == 2 * 33 + 3 * 20 + 2 * 25


def test_a_point_load_near_the_support_is_not_left_behind():
    found = checks(loads=[point(100, 400)], self_weight=False)["shear"]
    assert found.demand == near(1.35 * 100 * 5.6 / 6)


def test_the_uk_annex_takes_0_85_in_bending_only():
    assert terms("flexure", code="EC2-UK")["f_cd"] == near(17)
    assert terms("shear_strut", code="EC2-UK")["f_cd"] == near(20)


def test_the_uk_annex_gives_stronger_concrete_the_shear_strength_of_c50():
    at_50, at_90 = (checks(code="EC2-UK", concrete=f"{fck} MPa") for fck in (50, 90))
    assert at_90["shear_strut"].capacity == at_50["shear_strut"].capacity
    assert at_90["shear"].working.terms["V_Rdc"] == at_50["shear"].working.terms["V_Rdc"]
    assert terms("shear", concrete="90 MPa")["V_Rdc"] > at_50["shear"].working.terms["V_Rdc"]


@pytest.mark.parametrize("spacing", range(60, 200, 20))
def test_links_and_strut_share_the_one_angle_at_which_the_web_is_strongest(spacing):
    found, lever = checks(links=links(12, spacing)), 0.9 * 453
    strongest = max(
        min(
            ec2.VRds(226.2, spacing, lever, angle, 500),
            ec2.VRdmax(250, lever, 30, angle, 0, 125e3, 20),
        )
        for angle in np.linspace(21.81, 45, 2000)
    )
    assert min(found["shear"].capacity, found["shear_strut"].capacity) == near(strongest / 1e3)


@pytest.mark.parametrize(
    ("changes", "cover"),
    [
        ({}, 15 + 10),
        ({"exposure": "XC4"}, 30 + 10),
        ({"exposure": "XS3"}, 45 + 10),
        ({"bottom": bars(2, 32)}, 32 + 10 - 8),
        ({"links": None}, 20 + 10),
        ({"parameters": {"cover_deviation": "5 mm"}}, 15 + 5),
        ({"bottom": bars(2, 32), **lightweight(30, 1800)}, 32 + 5 + 10 - 8),
        ({"bottom": bars(2, 32), "overrides": {"C30/37": {"aggregate_size": "40 mm"}}}, 39),
        ({"reinforcement": "OPBF", "bottom": bars(6, 35)}, 35),
        ({"fire": "R90"}, 42.5 + 10 - 8 - 10),
        ({"fire": "R120", "width": 400}, 52.5 - 8 - 10),
    ],
)
def test_least_cover(changes, cover):
    assert checks(**changes)["cover"].demand == cover


def test_the_fire_table_stops_at_c50():
    assert "untested_fire" not in failed(fire="R60", concrete="C50/60")
    assert "untested_fire" in failed(fire="R60", concrete="55 MPa")


def test_straight_anchorage():
    """F = 1.25 V = 94.6 kN, so 100.3 MPa; fbd = 2.25 x 0.7 x 2.896 / 1.5; 10 diameters govern."""
    found = checks()["anchorage"]
    assert found.working.terms["F_E"] == near(94.57e3)
    assert found.working.terms["f_bd"] == near(3.041)
    assert found.demand == 200
    assert not any("bent" in warning for warning in checked().warnings)


BENT = {"span": 3000, "loads": uniform(100), "self_weight": False}


def test_bent_anchorage():
    """V = 202.5 kN, 84.4 kN a bar, 268.6 MPa, 2.7 MPa across it, and bars 2 x 38 mm apart."""
    found = checks(**BENT)["anchorage"]
    # The pressure helps only on the bearing. A straight bar, cut to 3225, has 262.5 mm there.
    assert found.working.terms["l_bd"] == near(20 * 268.6 / (4 * 3.041) - 262.5 * (1 / 0.892 - 1))
    # The peak of 151.9 kN m, 391.8 MPa, can come as soon as 750 - 514 - 150 mm from the face.
    assert found.demand == near(20 * 391.8 / (4 * 3.041) - 85.9)
    radius = (220 + 20) / 2  # 84.375e3 (1 / 38 + 1 / 40) / 20 = 216, rounded up
    # The legs have 30 mm of end cover, and stop 25 mm under the top bars.
    run, leg = 300 - 30 - 10 - radius, 500 - 43 - 25 - 43 - radius
    assert found.capacity == near(run + np.pi / 2 * radius + leg)
    assert any("bent" in warning for warning in checked(**BENT).warnings)


@pytest.mark.parametrize(
    ("changes", "stress"),
    [
        ({"concrete": "90 MPa", "code": "EC2-UK"}, 0.85 * 55 / 1.5),
        (lightweight(30, 1800), 0.85 * 30 / 1.5 / 1.5),
    ],
    ids=["no more than C55 is credited", "half as large again in lightweight concrete"],
)
def test_the_mandrel(changes, stress):
    mandrel = 84.375e3 * 1.2 * (1 / 38 + 1 / 40) / stress
    found = terms("anchorage", **{**BENT, "loads": uniform(120)}, **changes)
    assert found["r"] == near((10 * np.ceil(mandrel / 10) + 20) / 2)


def test_bond_is_no_better_than_in_c60():
    bond = 2.25 * 0.7 * 4.355 / 1.5
    assert terms("anchorage", concrete="90 MPa")["f_bd"] == near(bond)
    assert terms("anchorage", **lightweight(80, 1800))["f_bd"] == near(0.85 * 0.891 * bond)


def test_lightweight_concrete():
    """eta 1 = 0.4 + 0.6 x 1800/2200 = 0.891, and eta E = 0.669."""
    found = checks(**lightweight(30, 1800))
    flexure, shear = found["flexure"].working.terms, found["shear"].working.terms
    assert (flexure["f_cd"], flexure["eps_c"]) == near((17, 0.0035 * 0.891))
    assert shear["V_Rdc"] == near(0.1 * 0.891 * 1.6615 * (0.825 * 30) ** (1 / 3) * 250 * 457)
    assert found["shear_strut"].working.terms["nu"] == near(0.5 * 0.891 * 0.88)
    assert found["crack_width"].working.terms["alpha_e"] == near(200 / (32.84 * 0.6694))
    assert found["flexure"].demand == near((1.35 * (10 + 0.125 * 20) + 7.5) * 4.5)


@pytest.mark.parametrize(
    ("strength", "density", "creep", "shrinkage"),
    [(30, 1800, 1.0, 1.2), (16, 1800, 1.0, 1.5), (16, 2000, 1.3 * (2000 / 2200) ** 2, 1.5)],
)
def test_lightweight_creep_and_shrinkage(strength, density, creep, shrinkage):
    light = terms("deflection", **lightweight(strength, density), loads=uniform(2))
    usual = terms("deflection", concrete=f"{strength} MPa", loads=uniform(2))
    assert light["phi_c"] / usual["phi_c"] == near(creep)
    assert light["eps_cs"] / usual["eps_cs"] == near(shrinkage)


@pytest.mark.parametrize(
    ("measured", "low", "high"),
    [(None, 3.186, 3.186), (2.0, 2.0, 3.186), (3.0, 3.0, 3.3), (4.0, 3.186, 4.4)],
)
def test_cracking_takes_a_low_strength_to_stay_whole_and_a_high_one_for_the_bars(
    measured, low, high
):
    """fctm,fl = 1.1 x 2.896. Measuring a strength above fctm must not count against the beam."""
    stated = measured and {"C30/37": {"tensile_strength": f"{measured} MPa"}}
    found = checks(limits={"uncracked": True}, overrides=stated or {})
    modulus = 250 * 500**2 / 6e6
    assert found["first_crack"].capacity == near(0.7 * low * modulus)
    assert found["first_crack"].demand == near(18.125 * 4.5)
    assert found["cracking_reserve"].demand == near(high * modulus)


def test_a_void():
    """The pipe is 100 mm across, 300 mm down, and 6000 - 300 - 2 x 500 long."""
    found = checks(void=void(100, 200))
    flexure = found["flexure"].working.terms
    solid = 250 * 500**3 / 12 + 125e3 * (250 - flexure["x"]) ** 2
    lost = np.pi * 100**4 / 64 + 7854 * (300 - flexure["x"]) ** 2
    assert found["flexure"].capacity == near(checks()["flexure"].capacity * (1 - lost / solid))
    assert found["flexure"].demand == near((LOAD - 1.35 * 25e-6 * 7854 * 4700 / 6000) * 4.5)
    assert found["shear"].capacity == near(100.53 / 200 * 411.3 * 434.8 / 1e3)
    assert found["shear_strut"].capacity == near(150 * 411.3 * 0.528 * 20 / 2 / 1e3)
    assert (found["void_clearance"].demand, found["void_clearance"].capacity) == (75, 125 - 33)


def test_lifting_counts_the_solid_ends_of_a_hollow_beam():
    moment = 1.5 * 25e-6 * (125e3 * 6300**2 - 7854 * 4700**2) / 8
    assert terms("handling", precast=True, void=void(100, 200))["M_Ed"] == near(moment)


def test_an_opening():
    """dv = 500 - 43 - 38. Each chord is 175 deep, 132 to its bars. Steel is held to 60 ksi."""
    found = checks(openings=[hole(150, 1500)], diagonal_bars=bars(2, 10), chord_links=True)
    steel = found["opening_shear_1"].working.terms["f_yw"]
    assert 413 < steel <= 420
    concrete, diagonals = 0.17 * np.sqrt(30) * 250, 157.08 * steel / np.sqrt(2)
    through = concrete * (457 - 150) + 100.53 / 200 * steel * (419 - 150) + diagonals
    assert found["opening_shear_1"].demand == near(shear_at(1.5 - 0.075))
    assert found["opening_shear_1"].capacity == near(0.75 * through / 1e3)
    chords = concrete * 132 + min(
        2 * 2 * 100.53 * steel + diagonals, 2 * 0.66 / 0.17 * concrete * 132
    )
    assert found["opening_chord_shear_1"].capacity == near(0.75 * chords / 1e3)
    assert found["opening_position_1"].capacity == 1500 - 150 - 75


def test_a_stricter_factor_on_shear_holds_at_openings_too():
    beam = {"openings": [hole(150, 1500)], "code": "ACI318"}
    usual = checks(**beam)["opening_shear_1"].capacity
    stricter = checks(**beam, parameters={"phi_shear": 0.6})["opening_shear_1"].capacity
    assert stricter == near(usual * 0.6 / 0.75)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"concrete": "NWC30"}, "characteristic"),
        ({"concrete": "site-1-2-4"}, "characteristic"),
        ({"overrides": {"B500": {"strength": "250 MPa"}}}, "400 to 600 MPa"),
        ({"overrides": {"B500": {"strength": "700 MPa"}}}, "400 to 600 MPa"),
        ({"bottom": bars(2, 40)}, "8.8"),
        ({"depth": 900}, "hold it sideways"),
        ({"top": bars(8, 20)}, "vibrator"),
    ],
)
def test_what_lies_beyond_the_codes_assumptions_is_said(changes, words):
    assert any(words in warning for warning in checked(**changes).warnings)
    assert not checked().warnings


@pytest.mark.parametrize("code", ["EC2", "ACI318"])
def test_top_bars_that_stop_short_add_nothing_in_the_span(code):
    beam = {"support": "propped", "width": 210, "depth": 300, "bottom": bars(2, 10), "code": code}
    two, eight = (checks(**beam, top=bars(count, 10)) for count in (2, 8))
    assert eight["flexure"].capacity == two["flexure"].capacity
    assert eight["crack_width"].demand == two["crack_width"].demand


def test_only_the_outer_layer_of_compression_bars_counts():
    heavy = {"bottom": bars(6, 25)}
    one, two = (checks(**heavy, top=bars(3 * n, 20, layers=n)) for n in (1, 2))
    assert two["flexure"].capacity == one["flexure"].capacity > checks(**heavy)["flexure"].capacity


def test_creep_grows_with_the_stress_when_the_load_first_acts():
    """C20: n = 6.675, x = 128.6 and I = 8.557e8, so 104.1 kN m gives 15.64 MPa."""
    beam = {"concrete": "C20/25", "top": None, "links": None, "cover": 33}
    light, heavy = (terms("deflection", **beam, loads=uniform(load)) for load in (2, 20))
    assert heavy["phi_c"] / light["phi_c"] == near(np.exp(1.5 * (15.64 / 20 - 0.45)))


def test_a_load_at_a_cantilevers_tip_needs_room_to_anchor_the_top_bars():
    """V = 81 kN, so 1.25 V is 0.247 of the bars' strength, and their full length is 1021 mm."""
    beam = {"support": "cantilever", "span": 1000, "top": bars(3, 20), "self_weight": False}
    found = checks(**beam, loads=[point(60, 1000)])["tip_anchorage"]
    assert found.demand == near(0.2471 * 20 * 434.8 / (4 * 0.7 * 3.041))
    # Only the leg is beyond the load: from a bend of radius 80 to 25 mm above the bottom bars.
    assert found.capacity == near(500 - 43 - 80 - (53 + 25))
    assert "tip_anchorage" in failed(**beam, loads=[point(60, 1000)], depth=275)
    assert "tip_anchorage" not in checks(**beam, loads=uniform(20))


def test_a_small_load_further_out_does_not_hide_a_large_one():
    beam = {"support": "cantilever", "span": 1000, "top": bars(3, 20), "depth": 300}
    alone = checks(**beam, loads=[point(80, 990)])["tip_anchorage"]
    both = checks(**beam, loads=[point(80, 990), point(0.1, 1000)])["tip_anchorage"]
    assert 1 < alone.utilisation <= both.utilisation


@pytest.mark.parametrize(("spans", "ends"), [((6.5, 1.7), 1), ((1.7, 6.5, 1.7), 2), ((5, 5), 0)])
def test_top_bars_turn_down_where_a_short_end_span_hogs_throughout(spans, ends):
    """The force is that 150 + 1.125 d into the span."""
    beam = {"span": None, "spans": [f"{each} m" for each in spans], "top": bars(4, 16)}
    result = checked(**beam)
    found, marks = by_id(result), member_of(result).marked("top bars")
    tips = [point for mark in marks for path in mark.paths for point in (path[0], path[-1])]
    assert sum(z < 400 for _, _, z in tips) == 4 * ends
    (row,) = (row for row in result.quantities if row.item == "top bars")
    assert sum(mark.mass for mark in marks) == near(row.mass_kg)
    assert ("top_end_anchorage" in found) == bool(ends)
    if ends:
        force = found["flexure_hogging"].demand * 1e6 * (150 + 1.125 * 459) / 1700 / (0.9 * 459)
        assert found["top_end_anchorage"].working.terms["F_E"] == near(force)
        # From the support's face, round the bend, to 25 mm above the bottom bars.
        radius = (marks[0].mandrel + 16) / 2
        round_the_bend = 270 - 8 - radius + np.pi / 2 * radius
        available = round_the_bend + 459 - radius - (53 + 25)
        assert found["top_end_anchorage"].capacity == near(available)


def test_the_support_also_bears_the_load_over_the_back_of_the_bearing():
    assert checks(support_strength="3 MPa")["support_bearing"].demand == near(LOAD * 6.3 / 2)


def test_no_hole_may_lie_in_a_strut_that_runs_straight_to_a_support():
    beam = {"code": "ACI318", "span": 3600, "depth": 650, "loads": [point(200, 1100)]}
    assert "untested_strut" in failed(**beam, openings=[hole(100, 650)])
    assert "untested_strut" in failed(**beam, void=void(50, 250))
    assert "untested_strut" not in failed(**beam, openings=[hole(100, 2400)])


def test_hooks_of_inner_layers_stop_short():
    beam = {"code": "ACI318", "span": 3000, "bearing": 200, "loads": [point(150, 600)]}
    found = terms("anchorage", **beam, bottom=bars(6, 16, layers=3))
    assert found["l_need"] == found["l_dh"]
    assert found["l_have"] == near(found["l_node"] - 2 * (16 + 4 / 3 * 20))


def test_a_design_may_not_have_less_cover_than_its_beam_asks():
    given = scenario().to_dict()
    given["beam"]["cover"] = "50 mm"
    (failure,) = beamwise.check(beamwise.load_scenario(given)).failures
    assert (failure.id, failure.demand, failure.capacity) == ("cover", 50, 25)


def test_bars_that_touch_still_give_strict_json():
    result = checked(width=150, cover=65, bottom=bars(2, 8), links=links(6, 200))
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["passes"] is False


def test_gaps_and_legs():
    """The gap is the 20 mm aggregate and 5 mm more."""
    found = checks()
    assert (found["link_legs"].demand, found["link_legs"].capacity) == (192, 0.75 * 457)
    assert found["top_bars_fit"].demand == 2 * 33 + 2 * 10 + 25
    assert found["bars_apart"].demand == 2 * 33 + 20 + 10 + 25
    assert found["link_gap"].demand == 8 + 25
