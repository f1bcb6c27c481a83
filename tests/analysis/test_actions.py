"""Moments and shears brought from another analysis."""

import pytest
from pytest import approx

import beamwise
from floor_beam import bars, by_id, checked, failed, hole, point, scenario, uniform


def given(moment=None, hogging=None, shear=60, **ratios):
    sizes = {"moment": moment, "hogging_moment": hogging}
    actions = {key: f"{size} kN m" for key, size in sizes.items() if size is not None}
    return {"loads": None, "actions": {**actions, "shear": f"{shear} kN", **ratios}}


def test_they_are_taken_as_factored_with_no_self_weight_and_no_relief_near_the_support():
    result = checked(**given(100, shear=70))
    found = by_id(result)
    assert found["flexure"].demand == approx(100)
    assert [found[each].demand for each in ("shear", "shear_strut", "bearing")] == approx([70] * 3)
    assert any("Actions are as given" in warning for warning in result.warnings)


@pytest.mark.parametrize(("code", "factored"), [("EC2", 21.0), ("ACI318", 20.0)])
def test_the_actions_of_a_uniform_load_give_that_loads_checks(code, factored):
    ratios = {"service_ratio": 15 / factored, "sustained_ratio": 11.5 / 15}
    direct = by_id(checked(code=code, **given(4.5 * factored, shear=3 * factored, **ratios)))
    loaded = by_id(checked(code=code, self_weight=False))
    assert direct.keys() == loaded.keys()
    assert direct.pop("shear").demand > loaded.pop("shear").demand
    for name, check in loaded.items():
        assert direct[name].utilisation == approx(check.utilisation, rel=0.02), name


@pytest.mark.parametrize(("code", "least_factor"), [("EC2", 1.35), ("ACI318", 1.2)])
def test_by_default_all_of_it_is_lasting_dead_load(code, least_factor):
    direct = by_id(checked(code=code, **given(90)))
    loaded = by_id(checked(code=code, self_weight=False, loads=uniform(20 / least_factor)))
    for name in ("deflection_after_finishes", "crack_width"):
        assert direct[name].demand == approx(loaded[name].demand, rel=1e-4)


@pytest.mark.parametrize("actions", [given(54, shear=27), given(hogging=54, shear=27)])
def test_a_cantilevers_moment_hogs_and_deflects_it_as_a_load_at_its_tip(actions):
    beam = {"support": "cantilever", "span": 2000, "top": bars(3, 20), "bottom": bars(2, 10)}
    direct = by_id(checked(**beam, **actions))
    loaded = by_id(checked(**beam, self_weight=False, loads=[point(20, 2000)]))
    for name in ("flexure", "shear", "deflection", "crack_width"):
        assert direct[name].utilisation == approx(loaded[name].utilisation, rel=1e-4)


def test_a_hogging_moment_sizes_top_bars_that_all_run_the_whole_length():
    assert "flexure_hogging" in failed(**given(60, 90))

    def top_mass(count):
        result = checked(**given(60, 90), top=bars(count, 20))
        return sum(row.mass_kg for row in result.quantities if row.item == "top bars")

    assert top_mass(3) == approx(1.5 * top_mass(2))


def test_a_missing_hogging_moment_is_pointed_out():
    assert any("No hogging" in each for each in checked(**given(60), support="fixed").warnings)


def test_an_inner_support_takes_the_shear_from_both_sides():
    found = by_id(checked(**given(60, 90), span=None, spans=["5 m", "6 m"]))
    assert found["bearing"].demand == approx(120)


def test_an_opening_takes_the_full_shear_wherever_it_is():
    found = by_id(checked(**given(60), openings=[hole(100, 3000)]))
    assert found["opening_shear_1"].demand == approx(60)


@pytest.mark.parametrize("reinforcement", ["OPBF", "GFRP"])
def test_only_steel_may_be_given_a_hogging_moment(reinforcement):
    assert "untested_support" in failed(**given(20, 20), reinforcement=reinforcement)


def test_the_search_sizes_both_faces_and_links_that_do_not_open_out():
    search = {"width": "250 mm", "depth": ["450 mm", "500 mm"], "concrete": "C30/37"}
    best = beamwise.optimize(scenario(**given(80, 140, shear=180), search=search)).best()
    found = by_id(best)
    assert found["flexure"].capacity >= 80
    assert found["flexure_hogging"].capacity >= 140
    assert found.get("shear_mid", found["shear"]).capacity >= 180
