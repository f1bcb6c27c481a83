"""Strength in bending and elastic properties, against structuralcodes and worked examples."""

import numpy as np
import pytest
from shapely import Point, box
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import Elastic, ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from beamwise.methods.ec2 import concrete
from beamwise.section import elastic
from beamwise.section.bar_laws import BarLaw
from beamwise.section.shape import Shape
from beamwise.section.ultimate import Layer, Parabola, Rectangle, ultimate_moment

STEEL = BarLaw(200_000, 500 / 1.15, 500 / 1.15)


def columns(*values):
    return [np.array([float(value)]) for value in values]


def outline(width, depth, void=0, void_depth=0):
    return Shape(*columns(width, depth, void, void_depth))


def parabola(strength):
    shape = (concrete.crushing_strain, concrete.peak_strain, concrete.parabola_exponent)
    return Parabola(*columns(strength / 1.5, *(part(strength=strength) for part in shape)))


def ours(shape, law, layers):
    return ultimate_moment(
        outline(*shape), law, [Layer(*columns(a, y), bar) for a, y, bar in layers]
    )


def peer(shape, strength, layers):
    width, depth, void, void_depth = shape
    area = box(-width / 2, -depth, width / 2, 0)
    if void:
        area -= Point(0, -void_depth).buffer(void / 2, quad_segs=12)
    law = ParabolaRectangle(
        strength / 1.5,
        -ec2.eps_c2(strength),
        -ec2.eps_cu2(strength),
        ec2.n_parabolic_rectangular(strength),
    )
    geometry = SurfaceGeometry(area, GenericMaterial(2400, law), concrete=True)
    for bars, y, bar in layers:
        if np.isfinite(bar.rupture_strain):
            law = Elastic(bar.modulus, eps_u=bar.rupture_strain)
        else:
            law = ElasticPlastic(bar.modulus, bar.limit, eps_su=1.0)
        size = np.sqrt(4 * bars / np.pi)
        geometry = add_reinforcement(geometry, (0, -y), size, GenericMaterial(7850, law))
    # Its exact integrator takes only a square parabola, which concrete above C50 does not have.
    how = {"integrator": "fiber", "mesh_size": 0.0005} if strength > 50 else {}
    return abs(BeamSection(geometry, **how).section_calculator.calculate_bending_strength().m_y)


def random_section(rng, ratio, law=STEEL):
    width, depth = rng.uniform(150, 400), rng.uniform(350, 800)
    count = rng.integers(1, 4)
    area = ratio * width * depth / count
    return width, depth, [(area, depth - 45 - 45 * layer, law) for layer in range(count)]


@pytest.mark.parametrize("seed", range(16))
def test_layers_and_top_bars_from_c20_to_c90(seed):
    rng = np.random.default_rng(seed)
    strength = (20, 30, 40, 50, 55, 60, 70, 90)[seed % 8]
    width, depth, layers = random_section(rng, rng.uniform(0.003, 0.035))
    layers.append((rng.uniform(0, 0.01) * width * depth, rng.uniform(35, 60), STEEL))
    shape = (width, depth, 0, 0)
    found = ours(shape, parabola(strength), layers).moment[0]
    assert found == pytest.approx(peer(shape, strength, layers), rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_a_void_in_the_compression_zone(seed):
    rng = np.random.default_rng(100 + seed)
    strength = (25, 30, 40, 60)[seed % 4]
    width, depth, layers = random_section(rng, rng.uniform(0.02, 0.035))
    void = rng.uniform(0.4, 0.7) * width
    shape = (width, depth, void, void / 2 + rng.uniform(20, 50))
    found = ours(shape, parabola(strength), layers).moment[0]
    assert found < 0.99 * ours((width, depth), parabola(strength), layers).moment[0]
    assert found == pytest.approx(peer(shape, strength, layers), rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_brittle_bars_rupture_or_the_concrete_crushes(seed):
    rng = np.random.default_rng(200 + seed)
    ruptures, bar = seed % 2 == 0, BarLaw(45_000, 450, 0.0, rupture_strain=0.01)
    ratio = rng.uniform(0.001, 0.004) if ruptures else rng.uniform(0.015, 0.03)
    width, depth, layers = random_section(rng, ratio, bar)
    found = ours((width, depth), parabola(30), layers)
    assert (found.concrete_strain[0] < 0.0035) == ruptures
    assert found.moment[0] == pytest.approx(peer((width, depth, 0, 0), 30, layers), rel=0.01)


@pytest.mark.parametrize(
    ("width", "depth", "strength", "area", "moment"),
    [(1000, 170, 20, 933, 62.78), (200, 459, 25, 603.2, 110.06)],
    ids=["JRC Handbook 2, Annex B", "concreteproperties"],
)
def test_the_rectangular_block(width, depth, strength, area, moment):
    block = Rectangle(*columns(strength / 1.5, 0.0035, 0.8))
    found = ours((width, depth + 40), block, [(area, depth, STEEL)])
    assert found.moment[0] == pytest.approx(moment * 1e6, rel=0.002)


@pytest.mark.parametrize("area", [np.nan, 0.0])
def test_no_balance_is_no_strength(area):
    assert not ours((200, 500), parabola(25), [(area, 459, STEEL)]).moment[0] > 1


def test_warner_foster_and_kilpatrick_example_3_1():
    steel = elastic.Steel(np.array([1350.0]), 390.0, 200 / 30.1)
    whole, cracked = (
        elastic.uncracked(outline(300, 450), [steel]),
        elastic.cracked(outline(300, 450), steel),
    )
    stress = steel.modular_ratio * 100e6 * (390 - cracked.neutral_axis) / cracked.inertia
    found = np.concatenate([*whole[:2], *cracked[:2], stress])
    assert found == pytest.approx([234, 2.47e9, 125, 821e6, 213], rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_a_cracked_section_cut_by_its_void_against_thin_strips(seed):
    rng = np.random.default_rng(seed)
    void, ratio, area = rng.uniform(60, 160), rng.uniform(6, 25), rng.uniform(1500, 4000)
    centre = void / 2 + rng.uniform(20, 100)
    found = elastic.cracked(
        outline(250, 500, void, centre), elastic.Steel(*columns(area, 450, ratio))
    )
    axis = found.neutral_axis[0]
    y = (np.arange(20_000) + 0.5) * axis / 20_000
    strips = (250 - 2 * np.sqrt(np.maximum(void**2 / 4 - (y - centre) ** 2, 0))) * axis / 20_000
    assert strips @ (axis - y) == pytest.approx(ratio * area * (450 - axis), rel=1e-4)
    inertia = strips @ (axis - y) ** 2 + ratio * area * (450 - axis) ** 2
    assert found.inertia[0] == pytest.approx(inertia, rel=1e-4)


def test_lateral_buckling_of_a_narrow_rectangle():
    """pi/L sqrt(E Iy G J), with St Venant's J = 0.263 h b^3 at h = 3 b, and G = E/2.4."""
    expected = np.pi / 6000 * 30_000 * np.sqrt(300e6 / 12 * 0.263 * 300e6 / 2.4)
    found = elastic.lateral_buckling_moment(width=100, depth=300, length=6000, modulus=30_000)
    assert found == pytest.approx(expected, rel=0.005)
