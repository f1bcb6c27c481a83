"""A scenario made ready for the kernel: floats, envelopes and the rules for one reinforcement."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from beamwise.analysis import loading
from beamwise.analysis.actions import given_actions
from beamwise.analysis.effects import HOGGING, Combination
from beamwise.analysis.influence import Allowance
from beamwise.analysis.loading import Loading
from beamwise.analysis.loads import DEFAULT_PLATE, loads_of, millimetres
from beamwise.analysis.structure import Structure
from beamwise.arrays import Floats
from beamwise.codes.code import Rules
from beamwise.codes.ec2.code import MINOR_SPAN
from beamwise.codes.registry import rules_for
from beamwise.methods.ec2.concrete import maturity
from beamwise.model import scenario as given
from beamwise.section.concrete import Mix, mixes, when_young
from beamwise.section.ultimate import Concrete
from beamwise.units import magnitude_in


@dataclass(frozen=True)
class Job:
    scenario: given.Scenario
    rules: Rules
    structure: Structure
    loading: Loading
    concretes: tuple[str, ...]
    mixes: Mix
    bearing: float
    least_cover: float  # the beam's own, or zero
    restraint: float
    support_strength: float | None
    openings: tuple[tuple[float, float], ...]  # centre and diameter
    spacings: Floats  # of links, that a search may choose from; ascending
    deflection: Allowance | None
    after_finishes: Allowance | None
    crack_width: float

    @property
    def beam(self) -> given.Beam:
        return self.scenario.beam

    @property
    def simple(self) -> bool:
        return self.structure.support == "simple" and HOGGING not in self.loading.moments

    @property
    def minor(self) -> bool:
        """Of minor importance, and short enough for that to spare it its links."""
        return self.beam.minor and max(self.structure.spans) <= MINOR_SPAN

    @property
    def cantilever(self) -> bool:
        return self.structure.support == "cantilever"

    @property
    def deep_span(self) -> float:
        """The span that says whether the beam is deep. A cantilever is half of a beam."""
        return min(self.structure.spans) * (2 if self.cantilever else 1)

    @cached_property
    def concrete_laws(self) -> Concrete:
        return self.rules.concrete_law(self.mixes)

    @cached_property
    def maturity(self) -> float:
        """The share of its mean strength that the concrete has when it is loaded."""
        return maturity(age=self.beam.loaded_at)

    @cached_property
    def at_loading(self) -> "Job":
        """The beam at the age of loading: young concrete, under dead load alone."""
        return replace(
            self,
            mixes=when_young(self.mixes, self.maturity),
            loading=_loading(self.scenario, _combinations(self.rules), dead_only=True),
        )

    @cached_property
    def in_steel(self) -> "Job":
        """The same beam with steel bars, under the scenario's code."""
        host, library = self.rules.host, self.scenario.library
        known = mixes([library.concrete(name) for name in self.concretes])
        return replace(self, rules=host, mixes=host.complete(known))

    @property
    def length(self) -> float:
        """End to end: the beam runs to the back of each bearing."""
        return self.structure.length + self.bearing * (0.5 if self.cantilever else 1.0)


def structure_of(scenario: given.Scenario) -> Structure:
    spans = tuple(millimetres(span) for span in scenario.beam.lengths)
    return Structure(spans, "continuous" if len(spans) > 1 else scenario.beam.support)


def _openings(scenario: given.Scenario) -> tuple[tuple[float, float], ...]:
    return tuple(sorted((millimetres(o.at), millimetres(o.diameter)) for o in scenario.openings))


def _loading(
    scenario: given.Scenario, combinations: Sequence[Combination], *, dead_only: bool = False
) -> Loading:
    structure, bearing = structure_of(scenario), millimetres(scenario.beam.bearing)
    if actions := scenario.actions:
        sagging, hogging = (
            0.0 if moment is None else magnitude_in(moment, "N*mm")
            for moment in (actions.moment, actions.hogging_moment)
        )
        least_factor = min(combinations[0].dead, combinations[0].live)
        return given_actions(
            structure,
            sagging=sagging,
            hogging=hogging,
            shear=magnitude_in(actions.shear, "N"),
            service_ratio=actions.service_ratio or 1 / least_factor,
            sustained_ratio=actions.sustained_ratio,
            psi2=scenario.parameters.psi2,
            bearing=bearing,
            plate=DEFAULT_PLATE,
            openings=len(scenario.openings),
        )
    loads = loads_of(scenario, structure)
    if dead_only:
        short = tuple(load for load in loads.short if not load.live)
        loads = loads._replace(live=(), short=short, intensity=(loads.intensity[0], 0.0))
    return loading.analyse(
        structure, loads, combinations=combinations, bearing=bearing, openings=_openings(scenario)
    )


def _combinations(rules: Rules) -> tuple[Combination, ...]:
    return tuple(dict.fromkeys([*rules.host.combinations(), *rules.combinations()]))


def _allowance(limit: given.DeflectionLimit | None, ratio: float | None) -> Allowance | None:
    if limit is not None and limit.ratio is None:
        return None if limit.length is None else Allowance(length=millimetres(limit.length))
    ratio = ratio if limit is None else limit.ratio
    return None if ratio is None else Allowance(1 / ratio)


def prepare(
    scenario: given.Scenario, reinforcements: Sequence[str], concretes: Sequence[str]
) -> list[Job]:
    """A job for each reinforcement. Those with the same load factors share their envelopes."""
    beam, limits, search = scenario.beam, scenario.limits, scenario.search
    structure = structure_of(scenario)
    known = mixes([scenario.library.concrete(name) for name in concretes])
    analysed: dict[tuple[Combination, ...], Loading] = {}
    jobs = []
    for name in reinforcements:
        rules = rules_for(scenario, name)
        host = rules.host
        combinations = _combinations(rules)
        if combinations not in analysed:
            analysed[combinations] = _loading(scenario, combinations)
        stock = search.link_spacing and [millimetres(each) for each in search.link_spacing.values]
        jobs.append(
            Job(
                scenario=scenario,
                rules=rules,
                structure=structure,
                loading=analysed[combinations],
                concretes=tuple(concretes),
                mixes=rules.complete(known),
                bearing=millimetres(beam.bearing),
                least_cover=millimetres(beam.cover),
                restraint=millimetres(beam.restraint, max(structure.spans)),
                support_strength=(
                    None
                    if beam.support_strength is None
                    else magnitude_in(beam.support_strength, "MPa")
                ),
                openings=_openings(scenario),
                spacings=np.array(stock or host.link_spacings),
                deflection=_allowance(limits.deflection, host.span_ratios[0]),
                after_finishes=_allowance(limits.deflection_after_finishes, host.span_ratios[1]),
                crack_width=millimetres(limits.crack_width, rules.crack_limit),
            )
        )
    return jobs
