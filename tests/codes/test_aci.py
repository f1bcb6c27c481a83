"""ACI 318-19 through `check`, against worked examples, mento and sums in inches and pounds."""

from math import hypot, pi, sqrt

import pytest
from pytest import approx

from floor_beam import bars, by_id, checked, lightweight, links, point, uniform

IN, FT, KIP, PSI = 25.4, 304.8, 4.4482216, 0.00689475729  # in mm, kN and MPa
KIP_FT, KLF = KIP * 0.3048, KIP / 0.3048
# 12 x 24 in over 20 ft, with three No. 8 bars, two No. 4 above them and No. 3 links at 8 in.
BEAM = {
    "code": "ACI318",
    "span": 20 * FT,
    "bearing": 12 * IN,
    "self_weight": False,
    "loads": uniform(1.2 * KLF, 1.0 * KLF),
    "width": 12 * IN,
    "depth": 24 * IN,
    "concrete": "4000 psi",
    "reinforcement": "Grade60",
    "cover": 1.5 * IN,
    "bottom": bars(3, IN),
    "top": bars(2, 0.5 * IN),
    "links": links(0.375 * IN, 8 * IN),
}
D, AS, ROOT = 21.625, 3 * pi / 4, sqrt(4000)
UNLINKED = {"links": None, "top": None}


def result(**changes):
    return checked(**BEAM | changes)


def checks(**changes):
    return by_id(result(**changes))


def terms(check, **changes):
    return checks(**changes)[check].working.terms


def failed(**changes):
    return {check.id for check in result(**changes).failures}


def test_the_beam_passes_and_says_what_was_left_out():
    assert not failed()
    assert any("9.7.7" in topic for topic in result().not_checked)


def test_the_staad_and_csi_verification_beam():
    bar = sqrt(2.371 / 3 * 4 / pi)
    found = checks(
        span=10 * FT,
        bearing=10,
        loads=uniform(9.736 / 1.4 * KLF),
        width=10 * IN,
        depth=16 * IN,
        cover=(2.5 - 0.375 - bar / 2) * IN,
        bottom=bars(3, bar * IN),
        top=None,
        links=links(0.375 * IN, 2 * pi / 4 * 0.375**2 / 0.041 * IN),
    )
    assert found["flexure"].demand == approx(121.7 * KIP_FT, rel=1e-3)
    assert found["flexure"].capacity == approx(121.7 * KIP_FT, rel=1e-3)
    assert found["shear"].demand == approx(37.73 * KIP, rel=0.01)
    assert found["shear"].capacity == approx(37.73 * KIP, rel=1e-3)
    assert 0.75 * found["shear"].working.terms["V_c"] == approx(12_810 * KIP, rel=1e-3)


def test_crsi_example_6_7():
    link = sqrt(0.2 * 4 / pi)
    found = checks(cover=(2 - link) * IN, links=links(link * IN, 10.9 * IN))["shear"]
    assert 0.75 * found.working.terms["V_c"] == approx(24_500 * KIP, rel=2e-3)
    assert found.capacity == approx(59.9 * KIP, rel=2e-3)


def test_mentos_beam_with_no_links():
    found = checks(width=10 * IN, depth=16 * IN, bottom=bars(2, 0.625 * IN), **UNLINKED)
    assert found["shear"].capacity == approx(7.98 * KIP, rel=1e-3)


# mento 0.5.2: b, h, f'c, bottom, top, links; then phi Mn, As,min, phi Vn and its cap.
MENTO = [
    (12, 24, 4000, (3, 1), None, (0.375, 8), 210.92, 0.87, 51.488, 123.092),
    (14, 28, 6000, (4, 1), (2, 0.75), (0.5, 6), 341.84, 1.38, 116.583, 207.398),
    (16, 36, 9000, (4, 1.128), None, (0.5, 10), 583.82, 2.54, 135.215, 380.642),
    (12, 18, 3000, (4, 1), (3, 1), (0.375, 6), 192.31, 0.62, None, None),
    (18, 40, 5000, (4, 1), None, None, 519.80, 2.42, 31.138, None),
]


@pytest.mark.parametrize("row", MENTO)
def test_sections_agree_with_mento(row):
    """Where it takes Table 22.5.5.1(b), which is not used here, it finds more in shear."""
    width, depth, strength, bottom, top, link, moment, least, shear, cap = row
    legs = 3 if width == 14 else 2  # so that the links are close enough across the width
    found = checks(
        width=width * IN,
        depth=depth * IN,
        concrete=f"{strength} psi",
        bottom=bars(bottom[0], bottom[1] * IN),
        top=top and bars(top[0], top[1] * IN),
        links=link and links(link[0] * IN, link[1] * legs / 2 * IN, legs=legs),
    )
    assert found["flexure"].capacity == approx(moment * KIP_FT, rel=3e-3)
    assert found["least_reinforcement"].demand == approx(least * IN**2, rel=0.01)
    if shear:
        assert found["shear"].capacity == approx(shear * KIP, rel=1e-3)
    if cap:
        assert found["shear_strut"].capacity == approx(cap * KIP, rel=1e-3)


@pytest.mark.parametrize(("dead", "live", "factored"), [(1.2, 1.0, 3.04), (2.0, 0.1, 2.8)])
def test_the_worse_of_the_two_combinations_governs(dead, live, factored):
    found = checks(loads=uniform(dead * KLF, live * KLF))
    assert found["flexure"].demand == approx(factored * 20**2 / 8 * KIP_FT, rel=1e-4)
    # Live load lies only on the far side of the section, which is x from the support's centre.
    x = 0.5 + D / 12
    shear = max(1.4 * dead * (10 - x), 1.2 * dead * (10 - x) + 1.6 * live * (20 - x) ** 2 / 40)
    assert found["shear"].demand == approx(shear * KIP, rel=1e-4)


def test_phi_falls_and_the_beam_fails_once_it_is_not_tension_controlled():
    area, depth = 3 * pi / 4 * 1.41**2, 20 - 1.875 - 0.705
    block = area * 60 / (0.85 * 4 * 12)
    strain = 0.003 * (depth / (block / 0.85) - 1)
    phi = 0.65 + 0.25 * (strain - 60 / 29_000) / 0.003
    found = checks(depth=20 * IN, bottom=bars(3, 1.41 * IN), top=None)
    assert 0.7 < phi < 0.8
    assert found["flexure"].capacity == approx(
        phi * area * 60 * (depth - block / 2) / 12 * KIP_FT, rel=1e-4
    )
    assert found["ductility"].capacity == approx(depth * 0.003 / (0.006 + 60 / 29_000) * IN)
    assert not found["ductility"].passes


@pytest.mark.parametrize(("strength", "stress"), [(4000, 50), (8000, 0.75 * sqrt(8000))])
def test_least_links(strength, stress):
    widest = 2 * pi / 4 * 0.375**2 * 60_000 / (stress * 12)
    found = checks(concrete=f"{strength} psi")
    assert found["least_links"].capacity == approx(widest * IN, rel=1e-4)
    assert found["link_spacing"].capacity == approx(D / 2 * IN)


def test_shear_credits_no_more_than_10_000_psi_concrete_and_60_ksi_links():
    found = checks(concrete="12000 psi", reinforcement="B500")["shear"]
    by_links = 2 * pi / 4 * 0.375**2 * 60 * D / 8
    assert found.capacity == approx(0.75 * (0.2 * 12 * D + by_links) * KIP, rel=1e-4)


def test_lightweight_concrete_carries_three_quarters():
    found = terms("shear", **lightweight(4000 * PSI, 1700))
    assert found["V_c"] == approx(0.75 * 2 * ROOT * 12 * D * KIP, rel=1e-4)


@pytest.mark.parametrize(
    ("width", "spacing", "halved"), [(15, 3, False), (17, 3, True), (15, 13, True)]
)
def test_heavy_shear_needs_legs_within_12_in_both_ways(width, spacing, halved):
    """Table 9.7.6.2.2, in a beam so deep that d/4 and d/2 would allow more."""
    found = terms("shear", width=width * IN, depth=60 * IN, links=links(0.5 * IN, spacing * IN))
    assert found["V_scap"] == approx((4 if halved else 8) * ROOT * width * 57.5 * KIP, rel=1e-4)


def test_a_shallow_beam_needs_no_links_until_its_concrete_is_used_up():
    shallow = {"span": 6 * FT, "depth": 10 * IN, "bottom": bars(3, 0.625 * IN), **UNLINKED}
    depth = 10 - 1.5 - 0.3125
    plain = 0.75 * 8 * (3 * pi / 4 * 0.625**2 / 12 / depth) ** (1 / 3) * ROOT * 12 * depth / 1000
    load = plain / (2.5 - depth / 12) / 1.4 * KLF
    assert not failed(**shallow, loads=uniform(0.99 * load))
    assert failed(**shallow, loads=uniform(1.01 * load)) == {"shear"}
    assert "no_links" in failed(**shallow | {"depth": 10.5 * IN}, loads=uniform(1))


def test_a_deeper_minor_beam_needs_links_above_phi_root_fc_b_d_or_beyond_2_m():
    minor = {"minor": True, "depth": 12 * IN, "bottom": bars(3, 0.625 * IN), **UNLINKED}
    depth = 12 - 1.5 - 0.3125
    load = 0.75 * ROOT * 12 * depth / 1000 / (2.5 - depth / 12) / 1.4 * KLF
    assert not failed(**minor, span=6 * FT, loads=uniform(0.99 * load))
    assert failed(**minor, span=6 * FT, loads=uniform(1.01 * load)) == {"no_links"}
    longer = result(**minor, span=7 * FT, loads=uniform(1))
    assert [check.id for check in longer.failures] == ["no_links"]
    assert any("beam.minor is ignored" in warning for warning in longer.warnings)


def cracked():
    """Modulus, neutral axis and inertia of the beam without its top bars, in psi and inches."""
    modulus = 57_000 * ROOT
    steel = AS * 29e6 / modulus
    axis = (sqrt(steel**2 + 2 * 12 * steel * D) - steel) / 12
    return modulus, axis, 12 * axis**3 / 3 + steel * (D - axis) ** 2


def test_deflection_by_the_effective_inertia():
    (modulus, _, soft), gross = cracked(), 24**3
    cracking = 7.5 * ROOT * gross / 12

    def under(load):
        moment = load * 1000 / 12 * 240**2 / 8
        inertia = soft / (1 - (2 / 3 * cracking / moment) ** 2 * (1 - soft / gross))
        return 5 * moment * 240**2 / (48 * modulus * inertia) * IN

    live, lasting = under(2.2) - under(1.2), 2 * under(2.2) * 1.5 / 2.2
    found = checks(top=None, limits={"deflection": "span/240"})
    assert found["deflection_live"].demand == approx(live, rel=1e-3)
    assert found["deflection_after_finishes"].demand == approx(live + lasting, rel=1e-3)
    assert found["deflection"].demand == approx(under(2.2) + lasting, rel=1e-3)
    assert found["deflection_live"].capacity == approx(240 * IN / 360)
    assert found["deflection_after_finishes"].capacity == approx(IN)


def test_compression_bars_lessen_long_term_deflection():
    ratio = 2 * pi / 4 * 0.5**2 / (12 * D)
    assert terms("deflection_live")["lambda_t"] == approx(2 / (1 + 50 * ratio))


def test_crack_control():
    modulus, axis, inertia = cracked()
    stress = 29e6 / modulus * 2.2 * 50 * 12_000 * (D - axis) / inertia
    widest = min(15 * 40_000 / stress - 2.5 * 1.875, 12 * 40_000 / stress)
    width = 2 * stress / 29e6 * (24 - axis) / (D - axis) * hypot(2.375, 3.625 / 2)
    found = checks(top=None)
    assert found["crack_spacing"].capacity == approx(widest * IN, rel=1e-4)
    assert found["crack_width"].demand == approx(width * IN, rel=1e-4)
    assert "crack_spacing" in failed(width=20 * IN, bottom=bars(2, IN))


@pytest.mark.parametrize(
    ("exposure", "bar", "cover", "strength"),
    [
        ("XC1", 1.0, 1.5, 2500),
        ("XC4", 0.625, 1.5, 2500),
        ("XC4", 0.75, 2 - 0.375, 2500),
        ("XS1", 0.75, 2.5, 5000),
    ],
)
def test_cover_and_concrete_for_the_exposure(exposure, bar, cover, strength):
    found = checks(exposure=exposure, bottom=bars(3, bar * IN))
    assert found["cover"].demand == approx(cover * IN)
    assert found["concrete_class"].demand == approx(strength * PSI)


def test_development_at_a_simple_support():
    found = terms("anchorage", top=None)
    nominal = AS * 60 * (D - AS * 60 / (1.7 * 4 * 12))
    # The outer bars lie where the links' bends end, 2.625 in from each side.
    assert found["l_need"] == approx(0.075 * 60_000 / ROOT / (3.375 / 2) * IN, rel=1e-4)
    assert found["l_have"] == approx((1.3 * nominal / 30.4 + 4.5) * IN, rel=1e-4)
    assert "embedment" in failed(bearing=7 * IN)
    assert "embedment" not in failed(bearing=7.5 * IN)


def test_a_load_near_the_support_hooks_the_bars_and_the_result_says_so():
    near = {"loads": [point(20 * KIP, 24 * IN)], "bearing": 14 * IN, "bottom": bars(4, 0.625 * IN)}
    found = result(**near)
    hook = 60_000 * 1.6 * 1.25 * (4 / 15 + 0.6) / (55 * ROOT) * 0.625**1.5
    assert by_id(found)["anchorage"].demand == approx(hook * IN, rel=1e-4)
    assert any("25.4.3.4" in warning for warning in found.warnings)
    assert not any("25.4.3.4" in warning for warning in result().warnings)


def test_top_bars_are_developed_as_table_25_4_2_3_has_it():
    cantilever = {"support": "cantilever", "span": 6 * FT, "top": bars(3, IN)}
    linked = checks(**cantilever)["top_anchorage"]
    assert linked.demand == approx(1.3 * 60_000 / (20 * ROOT) * IN, rel=1e-4)
    # With no stirrups and an inch between them, the table's other cases are half as long again.
    bare = {"depth": 10 * IN, "links": None, "overrides": {"4000 psi": {"aggregate_size": "15 mm"}}}
    shallow = checks(**cantilever, **bare)["top_anchorage"]
    assert shallow.demand == approx(3 * 60_000 / (40 * ROOT) * IN, rel=1e-4)


def test_bottom_bars_must_be_small_enough_at_a_point_of_inflection():
    fixed = {"support": "fixed", "top": bars(3, IN), "loads": uniform(3 * KLF)}
    found = terms("inflection_anchorage", **fixed)
    exact = 1.4 * 3 * 20 / (2 * sqrt(3)) * 1000 * KIP
    assert exact <= found["V_Ed"] <= 1.02 * exact
    assert found["l_have"] == approx(found["M_n"] / found["V_Ed"] + D * IN)
    stubby = {"span": 8 * FT, "depth": 16 * IN, "loads": uniform(25 * KLF)}
    assert "inflection_anchorage" in failed(**fixed | stubby, bottom=bars(2, 1.27 * IN))
    assert "inflection_anchorage" not in failed(**fixed | stubby, bottom=bars(4, 0.5 * IN))


@pytest.mark.parametrize(
    ("broken", "changes"),
    [
        (None, {}),
        ("held_bars", {"top": bars(3, 0.875 * IN), "links": links(0.375 * IN, 12.5 * IN)}),
        ("held_bars_link", {"links": links(8, 6 * IN)}),
        ("held_bars_legs", {"top": bars(4, 0.75 * IN)}),
        (None, {"top": bars(4, 0.75 * IN), "links": links(0.375 * IN, 6 * IN, legs=3)}),
        ("held_bars_gap", {"width": 20 * IN, "bottom": bars(5, 1.41 * IN)}),
    ],
)
def test_compression_bars_that_are_counted_on_must_be_held(broken, changes):
    heavy = {"depth": 20 * IN, "bottom": bars(3, 1.41 * IN), "top": bars(3, IN)}
    assert {each for each in failed(**heavy | changes) if "held" in each} == {broken} - {None}


def test_hanger_bars_need_not_be_held():
    assert not failed(top=bars(4, 0.5 * IN), links=links(8, 6 * IN))


def test_beams_over_36_in_need_skin_bars():
    assert "mesh_horizontal" not in failed(depth=36 * IN)
    assert "mesh_horizontal" in failed(depth=37 * IN)
    found = checks(depth=37 * IN, mesh={"diameter": "#3", "spacing": "10 in"})
    assert found["mesh_spacing"].capacity == approx((15 - 2.5 * 1.875) * IN)
    assert found["mesh_horizontal"].passes


def test_stated_factors_replace_the_codes():
    stated = {"gamma_g": 1.5, "gamma_q": 2.0, "phi_flexure": 0.8, "phi_shear": 0.6, "creep": 3.0}
    usual, found = checks(), checks(parameters=stated)
    assert found["flexure"].demand == approx(3.8 * 50 * KIP_FT, rel=1e-4)
    assert found["flexure"].capacity == approx(usual["flexure"].capacity * 0.8 / 0.9)
    assert found["shear"].capacity == approx(usual["shear"].capacity * 0.6 / 0.75)
    creeps = [each["deflection_live"].working.terms["lambda_t"] for each in (found, usual)]
    assert creeps[0] == approx(1.5 * creeps[1])


def test_a_factor_of_the_other_code_changes_nothing_and_is_named():
    found = result(parameters={"gamma_c": 2.0})
    assert found.checks == result().checks
    assert any("gamma_c is ignored" in warning for warning in found.warnings)
