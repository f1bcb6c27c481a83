"""One design's cost, carbon and weight by material, and its carbon by life-cycle module."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from beamwise.errors import InputError
from beamwise.footprint.rates import MODULES, Item, library_rate, unit_rate
from beamwise.model.result import TOTAL_KEYS, Result
from beamwise.model.scenario import Objective, Scenario
from beamwise.verdict.bill import BillLine, bill_of

_NOT_REINFORCEMENT = ("concrete", "formwork", "pipe", "labour")


@dataclass(frozen=True)
class Breakdown:
    bill: tuple[BillLine, ...]
    materials: Mapping[Objective, Mapping[str, float]]  # each sums to the design's total
    modules: Mapping[str, float]  # kgCO2e within the boundary
    beyond: Mapping[str, float]  # kgCO2e of the other modules, which is in no total
    biogenic: float  # kgCO2e stored in the beam, which is in no module

    @property
    def whole_life(self) -> float | None:
        """kgCO2e of modules A to C; None if the materials lack the data."""
        every = {**self.modules, **self.beyond}
        return sum(every.values()) if len(every) == len(MODULES["A-C"]) else None

    def roles(self, objective: Objective) -> dict[str, float]:
        """As `materials`, with every bar, strand and clamp as "reinforcement"."""
        found: dict[str, float] = defaultdict(float)
        for name, amount in self.materials[objective].items():
            found[name if name in _NOT_REINFORCEMENT else "reinforcement"] += amount
        return found

    def to_dict(self) -> dict[str, Any]:
        return {
            "materials": [
                {
                    "material": name,
                    **{key: self.materials[by][name] for by, key in TOTAL_KEYS.items()},
                }
                for name in self.materials["cost"]
            ],
            "modules_kgCO2e": dict(self.modules),
            "modules_beyond_boundary_kgCO2e": dict(self.beyond),
            "stored_biogenic_kgCO2e": self.biogenic,
        }


def breakdown_of(result: Result) -> Breakdown:
    scenario, bill = result.scenario, bill_of(result)
    materials: dict[Objective, dict[str, float]] = {by: {} for by in TOTAL_KEYS}
    modules: dict[str, float] = defaultdict(float)
    labour = biogenic = 0.0

    def add(name: str, *figures: float) -> None:
        for table, figure in zip(materials.values(), figures, strict=True):
            table[name] = table.get(name, 0.0) + figure

    for _, item, amount in bill:
        rate = unit_rate(scenario, item)
        add(_material(scenario, item), amount * rate.cost, amount * rate.carbon, amount * rate.mass)
        labour += amount * rate.labour
        biogenic += amount * rate.biogenic
        for module, carbon in rate.modules.items():
            modules[module] += amount * carbon
    if labour:
        add("labour", labour, 0.0, 0.0)
    return Breakdown(bill, materials, dict(modules), _beyond(scenario, bill), biogenic)


def _material(scenario: Scenario, item: Item) -> str:
    if item.kind == "bars":
        return "steel" if scenario.library.kind(item.material) == "steel" else item.material
    return "clamps" if item.kind == "clamp" else item.kind


def _beyond(scenario: Scenario, bill: tuple[BillLine, ...]) -> dict[str, float]:
    whole = scenario.carbon.model_copy(update={"boundary": "A-C"})
    try:
        rates = [(library_rate(scenario.library, whole, item), amount) for _, item, amount in bill]
    except InputError:  # a user's own material need not say what its boundary does not count
        return {}
    return {
        module: sum(rate.modules[module] * amount for rate, amount in rates)
        for module in MODULES["A-C"]
        if module not in MODULES[scenario.carbon.boundary]
    }
