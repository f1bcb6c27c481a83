"""Steel bars."""

from beamwise.bars.bar_type import BarType
from beamwise.section.bar_laws import BarLaw, steel_law


class SteelBar(BarType):
    """Ribbed or plain steel: elastic, then plastic with no hardening."""

    is_steel = True

    def design_law(self, strength: float) -> BarLaw:
        return BarLaw(self.modulus, strength, strength)

    def measured_law(self) -> BarLaw:
        return steel_law(strength=self.strength, modulus=self.modulus)
