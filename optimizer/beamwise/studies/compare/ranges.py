"""The range of each price and factor, and which of them move together."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from beamwise.arrays import Floats
from beamwise.errors import InputError
from beamwise.footprint.rates import Item, library_rate
from beamwise.io.materials import load_library
from beamwise.model.materials import Library
from beamwise.model.scenario import Carbon, Scenario
from beamwise.model.values import CONCRETES, MONEY, Value

SPREAD = 0.30  # either way, for a price, factor, distance or count with no range
PHYSICAL_SPREAD = 0.03  # for densities, sizes and the contents of a mix
_PHYSICAL = ("density", "area_mass", "least_wall", "diameter_to_wall")
_POSSIBLE = {"uses": (1.0, np.inf), "waste": (0.0, 90.0)}


@dataclass(frozen=True)
class Range:
    """Half of the draws fall on each side of the value, on a triangle that ends at the bound."""

    value: Value
    input: str  # values with the same input take the same quantile
    low: float
    high: float
    assumed: bool  # that an end is the default spread

    def at(self, quantile: Floats) -> Floats:
        middle = self.value.magnitude
        reach = np.where(quantile < 0.5, self.low - middle, self.high - middle)
        return np.asarray(middle + reach * (1 - np.sqrt(1 - np.abs(2 * quantile - 1))))

    def to_dict(self) -> dict[str, Any]:
        value = self.value
        return {
            "key": value.key,
            "input": self.input,
            "value": value.magnitude,
            "low": self.low,
            "high": self.high,
            "unit": value.unit,
            "status": value.status,
            "default_spread": self.assumed,
        }


def input_of(library: Library, key: str) -> str:
    """Grades share their cement and steels their mills, so each family is one input.

    Drawn apart, two grades would differ by far more than they can in one place.
    """
    name, _, field = key.rpartition(".")
    if ".constituents." in key:
        return key
    kind = library.kind(name)
    if kind in CONCRETES or (name == "cement" and field in ("price", "carbon")):
        return f"concrete.{field}"
    return f"steel.{field}" if kind == "steel" else key


def range_of_value(library: Library, value: Value, spread: float) -> Range:
    field = value.key.rpartition(".")[2]
    physical = field in _PHYSICAL or ".constituents." in value.key
    size = value.magnitude or _usual_size(library, value)
    reach = size * (PHYSICAL_SPREAD if physical else spread)
    least, most = _POSSIBLE.get(field, (0.0, np.inf))
    low, high = value.bounds
    return Range(
        value,
        input_of(library, value.key),
        max(value.magnitude - reach, least) if low is None else low,
        min(value.magnitude + reach, most) if high is None else high,
        assumed=low is None or high is None,
    )


def _usual_size(library: Library, zero: Value) -> float:
    """A share of zero is no spread, so a zero takes its spread from the `world` region's value."""
    world, (name, _, field) = load_library(), zero.key.rpartition(".")
    stand_in = {"normal": "C25/30", "steel": "B500", "strand": "OPBF", "frp": "GFRP"}
    other = stand_in.get(library.kind(name) or "", name)
    usual = world.find(other, field) if world.kind(other) else None
    if usual is None:
        return 0.0
    size = usual.magnitude
    if usual.per != zero.per:
        density = world.find(other, "density")
        if density is None or {usual.per, zero.per} != {"kg", "m**3"}:
            return 0.0
        size *= density.magnitude if usual.per == "kg" else 1 / density.magnitude
    if field in MONEY:
        try:  # the price of concrete stands in for a rate of exchange
            here, there = (
                library_rate(each, Carbon(), Item("concrete", "C25/30")).cost
                for each in (library, world)
            )
        except InputError:
            return 0.0
        size *= here / there if zero.unit.startswith(library.currency) else 1.0
    return size


def with_values(scenario: Scenario, changed: Callable[[Value], float]) -> Scenario:
    """The scenario with every number of its library replaced in its own layer.

    An override would also alter which value is in force, as `concrete.carbon` does for all grades.
    """

    def anew(value: Value) -> Value:
        return replace(value, amount=changed(value)) if isinstance(value.amount, float) else value

    library = scenario.library
    layers = tuple(
        replace(layer, values={key: anew(value) for key, value in layer.values.items()})
        for layer in library.layers
    )
    return scenario.with_origin(replace(scenario.origin, library=Library(library.region, layers)))
