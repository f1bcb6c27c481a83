"""The type of each kind of reinforcement in the materials files."""

from beamwise.bars.bar_type import BarType
from beamwise.bars.gfrp import GfrpBar
from beamwise.bars.steel import SteelBar
from beamwise.bars.strand import Strand
from beamwise.model.materials import Reinforcement

_TYPES: dict[str, type[BarType]] = {"steel": SteelBar, "frp": GfrpBar, "strand": Strand}


def bar_type(material: Reinforcement) -> BarType:
    """Return a material as the kernel takes it."""
    return _TYPES[material.kind](material)
