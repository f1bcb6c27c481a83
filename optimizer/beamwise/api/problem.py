"""The pymoo problem that `beamwise` exports, which takes a scenario in any form."""

from beamwise.io.scenario.loading import Source, as_scenario
from beamwise.search import problem


class BeamProblem(problem.BeamProblem):
    __doc__ = problem.BeamProblem.__doc__

    def __init__(self, scenario: Source) -> None:
        """`scenario` is a scenario, a file, a dict or an example's name."""
        super().__init__(as_scenario(scenario))
