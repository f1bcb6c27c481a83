"""Fibre strands such as OPBF: Momoh et al. (2024), corrected, on EN 1992-1-1's concrete."""

from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

import numpy as np

from beamwise.analysis.effects import SAGGING
from beamwise.arrays import Floats, Real
from beamwise.candidates import sections
from beamwise.candidates.batch import Batch
from beamwise.candidates.limit import ROUNDING, Limit, Mask, refusal, within
from beamwise.codes.aci318 import shear as aci_shear
from beamwise.codes.code import Anchorage, LinkedShear, LinkRules, Worked
from beamwise.codes.ec2 import anchorage as ec2_anchorage
from beamwise.codes.ec2.code import Ec2
from beamwise.methods.ec2.shear import FLATTEST_STRUT, LEVER_RATIO
from beamwise.section.concrete import Mix
from beamwise.section.layers import MOST_LAYERS
from beamwise.section.ultimate import BarLaw
from beamwise.units import Quantity, magnitude_in

_PAPER = "Momoh et al. (2024)"
_MATERIAL_FACTOR = 1.5
_CONCRETE_STRESS_RATIO = 0.45
_LEAST_RATIO, _MOST_RATIO = 0.0288, 0.10
_PROPORTIONS = (1.5, 3.2)  # depth over width
_LEAST_GAP, _LEAST_LINK, _WIDEST_LINKS, _WIDEST_CLAMPS = 25.0, 8.0, 300.0, 350.0


def _stated(value: Quantity | None, unit: str) -> float:
    """The materials reader refuses a strand without these; NaN would fail every check."""
    return np.nan if value is None else magnitude_in(value, unit)


class Strand(Ec2):
    name = _PAPER
    sources: ClassVar[dict[str, str]] = {
        **Ec2.sources,
        "flexure": f"EN 1992-1-1 6.1 with the strand law of {_PAPER}",
        "bar_area": _PAPER,
        "shear": "ACI 440.1R, for low-modulus bars",
        "links": f"EN 1992-1-1 9.2.2; {_PAPER}",
        "bar_gap": _PAPER,
        "anchorage": "the strand's stated bond stress",
    }
    formulas: ClassVar[dict[str, str]] = {
        **Ec2.formulas,
        "least_reinforcement": f"A_min = {_LEAST_RATIO} * b * d",
        "most_reinforcement": f"A_max = {_MOST_RATIO} * b * d",
        "link_spacing": f"s_max = min(0.75 * d, {_WIDEST_LINKS:g})",
    }
    counts_compression_bars = False  # the method is for singly reinforced sections
    most_layers = MOST_LAYERS
    most_ratio = _MOST_RATIO
    bending_alpha_cc = 0.85

    @cached_property
    def elastic_limit(self) -> float:
        return _stated(self.material.elastic_limit, "MPa")

    @cached_property
    def clamp_spacing(self) -> float:
        return _stated(self.material.clamp_spacing, "mm")

    @cached_property
    def _law(self) -> BarLaw:
        """The measured parabola through the point of rupture, cut off at the design strength."""
        modulus, design = self.main.modulus, self.main.strength / _MATERIAL_FACTOR
        limit = self.elastic_limit
        reach = (self.material.rupture_strain or 0.0) - limit / modulus
        if design <= limit or reach <= 0:
            return BarLaw(modulus, design, 0.0, rupture_strain=design / modulus)
        hardening = _stated(self.material.hardening_modulus, "MPa")
        softening = (hardening * reach - (self.main.strength - limit)) / reach**2
        rise = design - limit
        beyond = 2 * rise / (hardening + (hardening**2 - 4 * softening * rise) ** 0.5)
        return BarLaw(modulus, limit, 0.0, hardening, softening, limit / modulus + beyond)

    def bar_law(self, sign: int) -> BarLaw:
        return self._law if sign == SAGGING else super().bar_law(sign)

    def least_cover(self, batch: Batch) -> Floats:
        return np.maximum(super().least_cover(batch), batch.designs.bottom_diameter)

    def least_gap(self, diameter: Floats, mix: Mix) -> Floats:
        return np.maximum(super().least_gap(diameter, mix), _LEAST_GAP)

    def moment_resistance(self, batch: Batch, sign: int) -> Worked:
        value, terms, steps = super().moment_resistance(batch, sign)
        return Worked(value, {name: terms[name] for name in terms if name != "f_yd"}, steps)

    def ductile_depth(self, batch: Batch, sign: int, depth: Floats, outer: Floats) -> Floats | None:
        return None

    def bar_area_limits(self, batch: Batch, sign: int, depth: Floats) -> tuple[Floats, Floats]:
        section = batch.width * depth
        return _LEAST_RATIO * section, _MOST_RATIO * section

    def flattest_strut(self, batch: Batch) -> Floats | None:
        return None

    def linked_shear(
        self, batch: Batch, spacing: Floats, plain: Worked, flattest: Floats | None = None
    ) -> LinkedShear:
        links = aci_shear.with_links(batch, spacing, aci_shear.low_modulus_share(batch)).links
        return LinkedShear(links, self.web_strut(batch, FLATTEST_STRUT))

    def plain_shear(self, batch: Batch) -> Worked:
        return aci_shear.low_modulus_alone(batch)

    def link_rules(self, batch: Batch) -> LinkRules:
        usual = super().link_rules(batch)
        widest = np.minimum(usual.widest_spacing, _WIDEST_LINKS)
        return usual._replace(widest_spacing=widest, optional=False)

    def anchorage(self, batch: Batch, shear: Floats, tie_force: Floats) -> Anchorage:
        """Straight, since a strand cannot be bent. A 45 degree crack shifts the force by d."""
        terms = ec2_anchorage.bar_forces(batch, shear, batch.face(SAGGING).effective_depth)
        terms |= {
            "f_bd": _stated(self.material.bond_stress, "MPa"),
            "l_b": batch.job.bearing,
            "c": batch.cover,
        }
        per_force = terms["dia"] / (4 * terms["A_s"] * terms["f_bd"])
        terms["l_need"] = np.maximum(
            per_force * terms["F_E"], per_force * terms["F_max"] - terms["l_peak"]
        )
        steps = [
            "F_E = V_Ed * a_l / z",
            "l_need = max(dia * F_E / (4 * A_s * f_bd), dia * F_max / (4 * A_s * f_bd) - l_peak)",
            "l_have = l_b - c",
        ]
        none = np.zeros_like(shear)
        return Anchorage(Worked(batch.job.bearing - batch.cover, terms, steps), none, none)

    @cached_property
    def _allowable_stress(self) -> float:
        return min(self.elastic_limit, self.main.strength / _MATERIAL_FACTOR)

    def least_area_in_service(self, batch: Batch, outer: Floats) -> Real:
        return batch.service_moment(SAGGING) / (self._allowable_stress * np.maximum(outer, 1.0))

    def could_anchor(self, batch: Batch, area: Floats, diameter: Floats, cover: Floats) -> Mask:
        bond = _stated(self.material.bond_stress, "MPa")
        needed = batch.end_shear * (diameter / (4 * LEVER_RATIO * area * bond))
        return within(needed * (1 - ROUNDING), batch.job.bearing - cover)

    def own_section_limits(self, batch: Batch) -> Iterator[Limit]:
        least, most = _PROPORTIONS
        terms = {"h": batch.depth, "h_min": least * batch.width, "h_max": most * batch.width}
        yield Limit("least_depth", "h_min <= h", _PAPER, terms)
        yield Limit("most_depth", "h <= h_max", _PAPER, terms)
        clamps = {"s": self.clamp_spacing, "s_max": _WIDEST_CLAMPS}
        yield Limit("clamp_spacing", "s <= s_max", _PAPER, clamps)
        yield refusal("untested_concrete", _PAPER, batch.mix.light)

    def own_link_limits(self, batch: Batch) -> Iterator[Limit]:
        terms: dict[str, Real] = {"dia_min": _LEAST_LINK, "dia": batch.designs.link_diameter}
        yield Limit("link_diameter", "dia_min <= dia", _PAPER, terms, applies=batch.linked)

    def own_bar_limits(self, batch: Batch) -> Iterator[Limit]:
        yield sections.concrete_stress_limit(batch, SAGGING, _PAPER, _CONCRETE_STRESS_RATIO)
        yield sections.bar_stress_limit(
            batch,
            SAGGING,
            "strand_stress",
            f"{_PAPER}, held to the strand's linear range",
            sections.short_term(batch, SAGGING),
            batch.service_moment(SAGGING),
            self._allowable_stress,
        )
