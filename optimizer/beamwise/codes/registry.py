"""The design codes, and the guides that stand in for them where the bars are not steel."""

from beamwise.bars.registry import bar_type
from beamwise.codes.aci318.bounds import AciBounds
from beamwise.codes.aci318.code import Aci318
from beamwise.codes.aci440 import Aci440
from beamwise.codes.bounds import CodeBounds
from beamwise.codes.code import Code
from beamwise.codes.ec2.bounds import Ec2Bounds
from beamwise.codes.ec2.code import Ec2, Ec2Uk
from beamwise.codes.momoh import Momoh
from beamwise.codes.momoh_bounds import MomohBounds
from beamwise.model.scenario import Scenario

CODES: dict[str, type[Code]] = {"EC2": Ec2, "EC2-UK": Ec2Uk, "ACI318": Aci318}
_GUIDES: dict[str, type[Code]] = {"strand": Momoh, "frp": Aci440}  # by the kind of reinforcement
# A code that is not listed here is still searched exactly, only more slowly.
_BOUNDS: dict[type[Code], type[CodeBounds]] = {
    Ec2: Ec2Bounds,
    Ec2Uk: Ec2Bounds,
    Aci318: AciBounds,
    Aci440: AciBounds,
    Momoh: MomohBounds,
}


def code_for(scenario: Scenario, reinforcement: str) -> Code:
    """Return the scenario's code for steel bars, and for other bars their guide, hosted by it."""
    library, code = scenario.library, CODES[scenario.code]
    main = bar_type(library.reinforcement(reinforcement))
    usual = reinforcement if main.is_steel else code.usual_steel
    steel = bar_type(library.reinforcement(scenario.beam.steel or usual))
    if main.is_steel:
        return code(scenario, main, steel)
    return _GUIDES[main.kind](scenario, main, steel, code(scenario, steel, steel))


def bounds_for(code: Code) -> CodeBounds:
    """Return the bounds that the proof may prune with under a code."""
    return _BOUNDS.get(type(code), CodeBounds)()
