"""Further bars and link zones that a design states, against hand calculations.

The beam is 250 x 500 in C30/37 with 8 mm links and 25 mm cover, so it weighs 3.125 kN/m.
fyd = 434.8 MPa, and fbd = 2.25 x 0.7 x 2.896 / 1.5 = 3.041 MPa in good bond.
"""

import pytest

import beamwise
from beam_cases import case, case_checks
from floor_beam import FLOOR_BEAM, bars, by_id, checks, links, mm, point, uniform


def further(face, count, diameter, start, end):
    return {"face": face, **bars(count, diameter), "from": mm(start), "to": mm(end)}


def checked(beam, loads, code="EC2", **design):
    scenario = {
        "code": code,
        "beam": {"bearing": "300 mm", "restraint": "0 m", **beam},
        "loads": loads,
        "design": {**FLOOR_BEAM["design"], **design},
    }
    return beamwise.check(beamwise.load_scenario(scenario))


def failed(result):
    return {check.id for check in result.failures}


def simple_span(start, end, code="EC2"):
    """Two 16 mm bars throughout and two more in part.

    w = 1.35 x 13.125 + 1.5 x 5 = 25.22 kN/m, and 113.5 kNm at mid-span. With d = 459, two bars
    resist 174.8 kN x (459 - 0.416 x 43) = 77.1 kNm, which the moment passes 1.30 m from a support.
    """
    more = [further("bottom", 2, 16, start, end)]
    return checked({"span": "6 m"}, uniform(10, 5), code, bottom=bars(2, 16), bars=more)


def test_bars_that_run_past_the_shifted_envelope_pass():
    # The shift is 1.125 x 459 = 516, and ten diameters are 160: 1300 - 516 - 160 = 624 mm.
    assert simple_span(500, 5500).passes


@pytest.mark.parametrize(("start", "end", "place"), [(1300, 5500, 1976), (500, 4700, 4024)])
def test_bars_that_stop_where_the_unshifted_moment_allows_fail(start, end, place):
    # They count from 1300 + 516 + 160 = 1976 mm, where M = 25.22 x 1.976 x 4.024 / 2 = 100.3 kNm.
    # The beam is checked in lengths of 120 mm, each at its greatest moment.
    result = simple_span(start, end)
    found = by_id(result)["curtailment"]
    assert "curtailment" in failed(result)
    assert "flexure" not in failed(result)
    assert found.at_mm == pytest.approx(place, abs=120)
    assert 100.3 <= found.demand <= 103.3
    assert 0.93 * 77.1 <= found.capacity <= 77.1


def test_aci_bars_run_an_effective_depth_past_where_they_are_needed():
    # w = 1.2 x 13.125 + 1.6 x 5 = 23.75 kN/m. Two bars resist 0.9 x 201 x (459 - 16) = 80.2 kNm,
    # which the moment passes at 1.50 m. ACI 318-19 9.7.3.3 adds 459 mm, so 1300 mm is too late.
    assert "curtailment" in failed(simple_span(1300, 4700, "ACI318"))
    assert "curtailment" not in failed(simple_span(700, 5300, "ACI318"))


def test_a_gap_between_two_runs_fails():
    more = [further("bottom", 2, 16, 0, 2000), further("bottom", 2, 16, 2150, 6000)]
    result = checked({"span": "6 m"}, uniform(10, 5), bottom=bars(2, 16), bars=more)
    # Neither run counts from 2000 - 676 to 2150 + 676 = 2826 mm, where the moment is greatest.
    assert "curtailment" in failed(result)
    assert by_id(result)["curtailment"].at_mm == pytest.approx(2826, abs=120)


def test_a_support_with_no_further_bars_fails_there():
    more = [further("top", 3, 16, 2500, 7500)]
    result = checked({"spans": ["5 m"] * 3}, uniform(10, 5), bars=more)
    found = by_id(result)["flexure_hogging"]
    # (0.1 x 17.72 + 0.1167 x 7.5) x 25 = 66.2 kNm. With x = 38 mm the bottom bars pull too:
    # 68.3 kN x (461 - 16) from the two 10 mm bars, and 86 kN x (43 - 16), make 32.7 kNm.
    assert not found.passes
    assert found.at_mm == 10_000
    assert found.demand == pytest.approx(66.2, rel=0.005)
    assert found.capacity == pytest.approx(32.7, rel=0.005)


def test_top_bars_that_stop_early_in_a_cantilever_fail():
    beam, loads = {"span": "2.5 m", "support": "cantilever"}, uniform(15, 6)
    # w = 33.47 kN/m. Two 12 mm bars resist 44 kNm, which is the moment 880 mm from the root.
    # Further bars that end at 1200 mm count only up to 1200 - 516 - 160 = 524 mm.
    short, long = (
        checked(beam, loads, top=bars(2, 12), bars=[further("top", 2, 16, 0, end)])
        for end in (1200, 1900)
    )
    assert "curtailment" in failed(short)
    assert by_id(short)["curtailment"].at_mm == pytest.approx(524, abs=50)
    assert "curtailment" not in failed(long)


def test_a_quarter_of_the_bottom_bars_must_reach_the_support():
    more = [further("bottom", 2, 25, 300, 5700)]
    result = checked({"span": "6 m"}, uniform(5, 2), bottom=bars(2, 12), bars=more)
    found = by_id(result)["bars_into_support"]
    # EN 1992-1-1 9.2.1.4(1): (226.2 + 981.7) / 4 = 302.0 mm2, and 226.2 mm2 arrive.
    assert not found.passes
    assert (found.demand, found.capacity) == pytest.approx((302.0, 226.2), abs=0.1)


def test_wide_links_beside_a_point_load_fail():
    zone = {"from": "1500 mm", "to": "2500 mm", "spacing": "325 mm"}
    loads = [point(250, 2000)]
    result = checked({"span": "4 m"}, loads, links=links(8, 150), link_zones=[zone])
    found = by_id(result)["shear_mid"]
    # V = 1.35 x (125 + 3.125 x 0.5) = 170.9 kN. 100.5 / 325 x 0.9 x 457 x 434.8 x 2.5 = 138.3 kN.
    assert not found.passes
    assert found.at_mm in (1500, 2500)
    assert (found.demand, found.capacity) == pytest.approx((170.9, 138.3), rel=0.003)


def main_marks(result, role):
    return [mark for mark in result.to_dict()["cage"] if mark["role"] == role]


def test_top_bars_bent_down_under_a_tip_load_get_a_mandrel_that_spares_the_concrete():
    # EN 1992-1-1 Expression 8.1: 1.25 x 141 kN on six bars is 29.4 kN each, with ab = 22.2 mm.
    # 29400 x (1 / 22.2 + 1 / 32) / 14.17 = 158 mm, where the standard mandrel is 64 mm.
    result = beamwise.check(case("top-bend-mandrel"))
    (top,) = main_marks(result, "top")
    assert result.passes
    assert 158 <= top["mandrel_mm"] <= 180


def test_three_layers_of_bends_do_not_fit_on_a_short_bearing():
    # With 25 mm between the legs the inner bend would start before the support's face, so only
    # the straight 200 - 30 = 170 mm counts, less 7.5 mm as the bar is cut to a step of 25 mm.
    found = case_checks("nested-bends")["anchorage"]
    assert not found.passes
    assert found.capacity == pytest.approx(162.5)


def test_bent_legs_have_their_own_cover_to_the_end_face():
    # No link is outside them, so 20 mm bars need 20 + 10 = 30 mm: EN 1992-1-1 Table 4.2, 4.4.1.3.
    result = beamwise.check(case("end-cover"))
    bent = [mark for mark in main_marks(result, "bottom") if mark["mandrel_mm"]]
    axes = [place[0] for mark in bent for path in mark["paths"] for place in path]
    assert result.passes
    assert (min(axes), max(axes)) == pytest.approx((-100 + 30 + 10, 6100 - 30 - 10))


def test_diagonal_bars_need_room_beside_the_main_bars():
    # 175 - 2 x (45 + 8) = 69 mm between the links cannot hold 64 mm of steel and a 25 mm gap.
    assert not case_checks("diagonal-bars-do-not-fit")["diagonal_bars_fit"].passes


def failing(**changes):
    return {name for name, check in checks(**changes).items() if not check.passes}


def test_stubs_lend_nothing_to_the_anchorage_or_the_least_steel():
    stubs = [further("bottom", 2, 20, 0, 200), further("bottom", 2, 20, 5800, 6000)]
    assert "bar_length" in failing(width=350, bearing=150, bars=stubs)
    light = {"bottom": bars(2, 10), "span": 4000, "loads": uniform(2)}
    assert "least_reinforcement" in failing(**light)
    assert "bar_length" in failing(**light, bars=[further("bottom", 2, 16, 1900, 2100)])


@pytest.mark.parametrize(("overlap", "passes"), [(800, False), (900, True)])
def test_two_sets_of_bars_that_take_over_from_each_other_need_a_full_lap(overlap, passes):
    """A lap of 16 mm bars is 1.5 x 16 x 434.8 / (4 x 3.041) = 858 mm."""
    sets = [
        further("bottom", 2, 16, 0, 3000 + overlap / 2),
        further("bottom", 2, 16, 3000 - overlap / 2, 6000),
    ]
    found = checks(width=350, bottom=bars(2, 12), bars=sets, loads=uniform(8, 2))
    assert (found["lap_length"].demand, found["lap_length"].at_mm) == pytest.approx(
        (858, 3000), abs=1
    )
    assert (found["lap_length"].passes, found["curtailment"].passes) == (passes, passes)


def test_under_aci_318_a_third_of_the_top_bars_pass_the_end_of_hogging():
    """A propped span hogs for a quarter to a third of it; the bars must run on by d = 457 mm."""

    def past(end):
        top = [further("top", 3, 20, 0, end)]
        return checks(code="ACI318", support="propped", width=350, bars=top)["bars_past_inflection"]

    assert not past(1900).passes
    assert past(2500).passes
