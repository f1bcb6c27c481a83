"""Strands of plant fibre, such as OPBF: Momoh et al. (2024), corrected."""

import numpy as np

from beamwise.arrays import Floats, Real
from beamwise.bars.bar_type import BarType
from beamwise.methods import opbf
from beamwise.model.materials import Reinforcement
from beamwise.section.bar_laws import BarLaw, strand_law
from beamwise.section.layers import MOST_LAYERS
from beamwise.units import Quantity, magnitude_in


def _stated(value: Quantity | None, unit: str) -> float:
    """The materials reader refuses a strand without these; NaN would fail every check."""
    return np.nan if value is None else magnitude_in(value, unit)


class Strand(BarType):
    """A bundle of fibres held by clamps: linear to its elastic limit, and then a parabola."""

    noun = "strands"
    any_length = True
    most_layers = MOST_LAYERS
    stacks = True
    least_gap = opbf.LAYER_GAP

    def __init__(self, material: Reinforcement) -> None:
        super().__init__(material)
        self.elastic_limit = _stated(material.elastic_limit, "MPa")
        self.hardening = _stated(material.hardening_modulus, "MPa")
        self.bond_stress = _stated(material.bond_stress, "MPa")
        self.clamp_spacing = _stated(material.clamp_spacing, "mm")
        self.rupture_strain = material.rupture_strain or 0.0

    @property
    def smooth(self) -> bool:
        return True

    def design_law(self, strength: float) -> BarLaw:
        """The parabola through the measured point of rupture, ending at the design strength."""
        modulus, limit, hardening = self.modulus, self.elastic_limit, self.hardening
        reach = self.rupture_strain - limit / modulus
        if strength <= limit or reach <= 0:
            return BarLaw(modulus, strength, 0.0, rupture_strain=strength / modulus)
        softening = (hardening * reach - (self.strength - limit)) / reach**2
        rise = strength - limit
        beyond = 2 * rise / (hardening + (hardening**2 - 4 * softening * rise) ** 0.5)
        return BarLaw(modulus, limit, 0.0, hardening, softening, limit / modulus + beyond)

    def measured_law(self) -> BarLaw:
        return strand_law(
            strength=self.strength,
            modulus=self.modulus,
            elastic_limit=self.elastic_limit,
            hardening=self.hardening,
            rupture_strain=self.rupture_strain,
        )

    def creep(self, concrete_creep: Floats, stated: float | None) -> Real:
        """It has never been measured, so a strand creeps as the concrete does unless stated."""
        return concrete_creep if stated is None else stated

    def bond_diameter(self, diameter: Floats) -> Real:
        return 0.0

    def least_cover(self, diameter: Floats) -> Real:
        return diameter
