"""Which rules apply to a scenario and a reinforcement."""

from beamwise.codes.aci318.code import Aci318
from beamwise.codes.aci440 import Frp
from beamwise.codes.code import Rules
from beamwise.codes.ec2.code import Ec2, Ec2Uk
from beamwise.codes.strand import Strand
from beamwise.model.scenario import Scenario

CODES: dict[str, type[Rules]] = {"EC2": Ec2, "EC2-UK": Ec2Uk, "ACI318": Aci318}
_OWN_RULES: dict[str, type[Rules]] = {"strand": Strand, "frp": Frp}


def rules_for(scenario: Scenario, reinforcement: str) -> Rules:
    """Steel follows the scenario's code. Other bars follow their own method, hosted by it."""
    library, code = scenario.library, CODES[scenario.code]
    main = library.reinforcement(reinforcement)
    if main.kind == "steel":
        return code(scenario, main, library.reinforcement(scenario.beam.steel or reinforcement))
    steel = library.reinforcement(scenario.beam.steel or code.usual_steel)
    return _OWN_RULES[main.kind](scenario, main, steel, code(scenario, steel, steel))
