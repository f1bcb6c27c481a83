"""Bars of glass fibre reinforced polymer."""

import numpy as np

from beamwise.bars.bar_type import BarType
from beamwise.section.bar_laws import BarLaw, fibre_law

_WEATHER_LOSS = 0.1  # ACI 440.1R Table 6.2 takes this off the environmental factor out of doors


class GfrpBar(BarType):
    """Elastic until it breaks, and given no strength in compression. It cannot be bent on site."""

    def design_strength(self, *, indoors: bool) -> float:
        """Return ffu: the guaranteed strength times the environmental factor."""
        factor = self.material.environmental_factor or np.nan
        return self.strength * (factor if indoors else factor - _WEATHER_LOSS)

    def design_law(self, strength: float) -> BarLaw:
        # The law is flat beyond `strength`, but that is never relied on: where the bars would
        # break first, ACI 440.1R gives the moment by its own equation.
        return BarLaw(self.modulus, strength, 0.0)

    def measured_law(self) -> BarLaw:
        return fibre_law(strength=self.strength, modulus=self.modulus)
