"""Whole checks, through `beamwise.check`, against structuralcodes and worked examples."""

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as ec2

from floor_beam import bars, checks, links, uniform


def near(value):
    return pytest.approx(value, rel=0.01)


def test_the_200_by_500_beam_of_structuralcodes():
    beam = {"width": 200, "concrete": "C25/30", "bottom": bars(3, 16), "top": None}
    found = checks(**beam)
    assert found["flexure"].working.terms["d"] == 459
    assert found["flexure"].capacity == near(109.77)
    assert found["shear"].working.terms["V_Rdc"] == near(46.49e3)
    assert (found["shear"].capacity, found["shear_strut"].capacity) == near((225.70, 256.41))


def test_jrc_handbook_2_annex_b():
    slab = {"width": 1000, "depth": 200, "concrete": "C20/25", "top": None, "links": None}
    found = checks(**slab, cover=24, bottom=bars(8, np.sqrt(933 / 8 / np.pi) * 2))
    assert found["flexure"].capacity == near(62.78)


def test_etabs_example_1():
    found = checks(
        width=230,
        depth=533,
        reinforcement="B460",
        links=links(8, 100.53 / 0.2495),
        loads=None,
        actions={"moment": "100 kNm", "shear": "110.01 kN"},
    )
    assert found["shear"].utilisation == near(1.0)
    assert found["shear_strut"].capacity == near(369.3)
    assert 100.53 / found["least_links"].capacity == near(0.2191)


def test_concrete_centre_4_1_6():
    found = checks(code="EC2-UK", width=300, depth=435, links=links(8, 100.53 / 0.429))
    assert found["shear"].capacity == near(164.5)
    assert 100.53 / found["least_links"].capacity == near(0.263)
    assert found["link_spacing"].capacity == 294


def test_jrc_bridge_slab():
    size = np.sqrt(1848 / 6 / np.pi) * 2
    slab = {"width": 1000, "depth": 400, "cover": 40 - size / 2, "concrete": "C35/45"}
    assert checks(**slab, bottom=bars(6, size), links=None)["shear"].capacity == near(198)


@pytest.fixture(scope="module", params=range(24))
def random_beam(request):
    rng = np.random.default_rng(request.param)
    beam = {
        "width": float(rng.choice([250, 300, 400])),
        "depth": float(rng.integers(16, 32) * 25),
        "strength": int(rng.choice([20, 25, 35, 50, 60, 80, 90])),
        "size": float(rng.choice([12, 16, 20, 25])),
        "link": float(rng.choice([8, 10, 12])),
        "spacing": float(rng.integers(3, 12) * 25),
        "humidity": int(rng.integers(40, 90)),
    }
    found = checks(
        width=beam["width"],
        depth=beam["depth"],
        concrete=f"{beam['strength']} MPa",
        humidity=f"{beam['humidity']} %",
        cover=30,
        bottom=bars(4, beam["size"]),
        top=None,
        links=links(beam["link"], beam["spacing"]),
        loads=uniform(rng.uniform(2, 8), rng.uniform(2, 8)),
    )
    beam["d"] = beam["depth"] - 30 - beam["link"] - beam["size"] / 2
    return type("Beam", (), {**beam, "area": np.pi * beam["size"] ** 2, "found": found})


def test_shear(random_beam):
    beam, web = random_beam, (0, random_beam.width * random_beam.depth, random_beam.strength / 1.5)
    plain = ec2.VRdc(beam.strength, beam.d, beam.area, beam.width, *web)
    linked, strut = max(
        (
            (
                ec2.VRds(np.pi * beam.link**2 / 2, beam.spacing, 0.9 * beam.d, angle, 500),
                ec2.VRdmax(beam.width, 0.9 * beam.d, beam.strength, angle, *web),
            )
            for angle in np.linspace(21.81, 45, 500)
        ),
        key=min,
    )
    assert beam.found["shear"].working.terms["V_Rdc"] == near(plain)
    assert beam.found["shear"].capacity == near(max(linked, plain) / 1e3)
    assert beam.found["shear_strut"].capacity == near(strut / 1e3)


def test_creep_shrinkage_and_crack_width(random_beam):
    beam, mean = random_beam, random_beam.strength + 8
    h_0 = ec2.h_0(beam.width * beam.depth, 2 * (beam.width + beam.depth))
    drying = ec2.phi_RH(h_0, mean, beam.humidity, ec2.alpha_1(mean), ec2.alpha_2(mean))
    creep = ec2.phi_0(drying, ec2.beta_fcm(mean), ec2.beta_t0(28))
    dried = ec2.k_h(h_0) * ec2.eps_cd_0(4, 0.12, mean, ec2.beta_RH(beam.humidity))
    working = beam.found["deflection"].working.terms
    assert working["phi_c"] == near(creep)
    assert working["eps_cs"] == near(dried + ec2.eps_ca_inf(beam.strength))

    ratio = 200e3 / ec2.Ecm(mean)
    steel = ratio * (1 + creep) * beam.area / (beam.width * beam.d)
    axis = beam.d * (np.sqrt(steel**2 + 2 * steel) - steel)
    stress = working["M_qp"] / (beam.area * (beam.d - axis / 3))
    share = beam.area / (beam.width * ec2.hc_eff(beam.depth, beam.d, axis))
    strain = ec2.eps_sm_eps_cm(stress, ratio, share, 0.4, ec2.fctm(beam.strength), 200e3)
    spacing = ec2.sr_max_close(30 + beam.link, beam.size, share, 0.8, 0.5)
    assert beam.found["crack_width"].demand == near(ec2.wk(spacing, strain))


def test_cracks_between_bars_that_are_far_apart():
    working = checks(width=400, depth=700, bottom=bars(2, 25))["crack_width"].working.terms
    assert working["s_r"] == near(ec2.sr_max_far(700, working["x"]))
