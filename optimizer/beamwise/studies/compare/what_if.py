"""What no price or factor covers: a bar's unmeasured creep, its stiffness and its service life."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from beamwise.io.scenario.loading import revise
from beamwise.model.result import Result
from beamwise.model.scenario import Objective, Scenario
from beamwise.studies.compare.options import Choice, Contest, Option, ranked
from beamwise.verdict.results import check


@dataclass(frozen=True)
class WhatIf:
    """One option under one other assumption, beside the design that it is measured against."""

    topic: Literal["strand_creep", "modulus", "replacement"]
    option: str
    assumption: str
    best: Result | None  # None where no design passes
    baseline: Result | None
    reoptimised: bool

    def change(self, objective: Objective) -> float | None:
        """From the baseline, as a share of it."""
        if self.best is None or self.baseline is None or not self.baseline.totals[objective]:
            return None
        return self.best.totals[objective] / self.baseline.totals[objective] - 1

    def to_dict(self) -> dict[str, Any]:
        return {
            "topic": self.topic,
            "option": self.option,
            "assumption": self.assumption,
            "designs": "re-optimised" if self.reoptimised else "fixed",
            "best": self.best and self.best.to_row(),
            "baseline": self.baseline and self.baseline.to_row(),
        }


def what_ifs(scenario: Scenario, contest: Contest, options: Sequence[Option]) -> tuple[WhatIf, ...]:
    """Each case of each option that is not steel, against the best steel option."""
    kind = scenario.library.kind
    steels = (each for each in ranked(options, contest.by) if kind(each.reinforcement) == "steel")
    steel = next(steels, None)
    found: list[WhatIf] = []
    for choice, option in zip(contest.choices, options, strict=True):
        start = [option.best.design] if option.best else []
        for topic, assumption, changes in _cases(scenario, choice):
            best = contest.solve_one(choice, revise(scenario, changes), start).best
            baseline = steel.best if steel else None
            found.append(WhatIf(topic, option.name, assumption, best, baseline, not choice.present))
        if kind(option.reinforcement) == "strand" and steel:
            found += _replacement(option, steel)
    return tuple(found)


def _cases(scenario: Scenario, choice: Choice) -> Iterator[tuple[Any, str, dict[str, object]]]:
    name, library = choice.reinforcement, scenario.library
    if library.kind(name) == "strand":
        stated, key = scenario.parameters.strand_creep, "parameters.strand_creep"
        if stated != 0:
            yield "strand_creep", "strands do not creep", {key: 0}
        if stated is not None:
            yield "strand_creep", "strands creep as concrete does", {key: None}
    modulus = library.value(f"{name}.modulus")
    least = modulus.bounds[0]
    if library.kind(name) != "steel" and least is not None and least < modulus.magnitude:
        softer: dict[str, object] = {f"overrides.{name}.modulus": f"{least!r} MPa"}
        yield "modulus", f"modulus is only {least / 1000:g} GPa", softer


def _replacement(option: Option, steel: Option) -> Iterator[WhatIf]:
    """Over the whole life, where replacement counts, with both designs as they are."""
    if not option.best or None in (option.breakdown.whole_life, steel.breakdown.whole_life):
        return

    def whole_life(each: Option, **changes: object) -> Result:
        keys = {"carbon.boundary": "A-C", "limits.carbon": None, "limits.cost": None}
        keys_of_life = {f"carbon.{key}": value for key, value in changes.items()}
        return check(revise(each.scenario, keys | keys_of_life), each.result.design)

    period, baseline = option.scenario.carbon.study_period, whole_life(steel)
    for years in (period, period / 2):
        if years >= 1:
            best = whole_life(option, service_life=f"{years!r} years")
            said = f"lasts all {years:g} years" if years == period else f"lasts {years:g} years"
            yield WhatIf("replacement", option.name, said, best, baseline, reoptimised=False)
