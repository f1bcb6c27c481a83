"""The `[beam]`, `[[loads]]`, `[actions]` and `[[openings]]` tables."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from beamwise.errors import InputError, quoted
from beamwise.model.design import COVER
from beamwise.model.fields import (
    Force,
    KeyedError,
    Length,
    Magnitude,
    Measure,
    Moment,
    Name,
    Number,
    Quantity,
    Reader,
    Stress,
    Table,
    Text,
    Word,
    brief,
)
from beamwise.model.lists import split_numbers
from beamwise.units import split_quantity

MOST_SPANS = 12
EXPOSURES = ("X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3")
FIRE_PERIODS = (30, 60, 90, 120, 180, 240)

Span = Annotated[Quantity, Measure("mm", 250, 50_000)]
Share = Annotated[float, Number(0, 1)]
POINT_LOAD = Measure("N", 0, 1e8)
LINE_LOAD = Measure("N/mm", 0, 1e4)
NO_UPLIFT = "is negative; loads act downwards, and uplift is not covered"


class _FirePeriod(Reader):
    def read(self, value: object) -> int:
        bare = re.fullmatch(r"[Rr]? ?([0-9]{1,3})", str(value).strip())
        minutes = int(bare[1]) if bare else split_quantity(value, "min")[0]
        if minutes not in FIRE_PERIODS:
            periods = ", ".join(f"R{period}" for period in FIRE_PERIODS)
            raise InputError(f"expected one of {periods}, not {quoted(value)}")
        return int(minutes)

    def schema(self) -> dict[str, Any]:
        return {"type": ["string", "integer"], "examples": ["R60", "60 min"]}


class _ReadByValidator(Reader):
    """Read by a field validator, which can see the fields before it."""

    def read(self, value: object) -> object:
        return value

    def schema(self) -> dict[str, Any]:
        return {"type": "string"}


class Beam(Table):
    """The member, its supports and its surroundings."""

    span: Span | None = Field(default=None, description="Between centres of support.")
    spans: tuple[Span, ...] | None = Field(
        default=None, description="Instead of span: a continuous beam on simple end supports."
    )
    support: Annotated[
        Literal["simple", "cantilever", "propped", "fixed", "continuous"],
        Word("simple", "cantilever", "propped", "fixed", "continuous"),
    ] = Field(default="simple", description="A cantilever or propped beam is fixed at its left.")
    bearing: Annotated[Quantity, Measure("mm", 1, 5000)] = Field(
        default_factory=lambda: Quantity(200.0, "mm"), description="The length of each support."
    )
    cover: Annotated[Quantity, COVER] | None = Field(
        default=None, description="To the links. Left out: the least that the rules allow."
    )
    exposure: Annotated[str, Word(*EXPOSURES)] = "XC1"
    humidity: Annotated[float, Magnitude("percent", 20, 100)] = Field(
        default=50.0, description='Relative humidity, such as "50 %".'
    )
    self_weight: bool = True
    steel: Name | None = Field(
        default=None,
        description="Of links and top bars. Left out: the main bars' steel, else the code's.",
    )
    link_steel: Name | None = Field(
        default=None, description="Of links, side bars and diagonal bars. Left out: steel."
    )
    restraint: Length | None = Field(
        default=None, description="Between lateral restraints. Left out: the span. 0 is a slab."
    )
    support_strength: Stress | None = Field(
        default=None, description="The design bearing stress of what the beam sits on."
    )
    minor: bool = Field(
        default=False, description="Of minor importance, EN 1992-1-1 6.2.1(4): needs no links."
    )
    precast: bool = Field(default=False, description="Adds the handling check.")
    fire: Annotated[int, _FirePeriod()] | None = None
    fire_sides: Annotated[int, Number(3, 4, whole=True)] | None = Field(
        default=None, description="Faces that fire reaches. Left out: 3 if restraint is 0, else 4."
    )
    loaded_at: Annotated[float, Magnitude("day", 1, 36_525)] = Field(
        default=28.0, description='The age at loading, such as "28 days".'
    )

    @model_validator(mode="before")
    @classmethod
    def _spans_are_continuous(cls, data: Any) -> Any:
        if not isinstance(data, dict) or data.get("spans") is None:
            return data
        spans = data["spans"]
        try:
            spans = split_numbers(spans) if isinstance(spans, str) else spans
        except InputError as error:
            raise KeyedError("spans", str(error)) from None
        if not isinstance(spans, list | tuple) or not 1 <= len(spans) <= MOST_SPANS:
            raise KeyedError("spans", f"expected a list of at most {MOST_SPANS} spans")
        if data.get("span") is not None:
            raise KeyedError("spans", "give span or spans, not both")
        if len(spans) == 1:
            return data | {"span": spans[0], "spans": None}
        # The ends of a continuous beam are simple supports, so either word describes it.
        support = data.get("support", "simple")
        if str(support).strip().lower() not in ("simple", "continuous"):
            raise KeyedError("support", f"several spans are continuous, not {quoted(support)}")
        return data | {"spans": spans, "support": "continuous"}

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not self.lengths:
            raise KeyedError("span", 'is required, such as "6 m"')
        if self.support == "continuous" and not self.spans:
            raise KeyedError("spans", "a continuous beam needs two spans or more")
        shortest = min(length.magnitude for length in self.lengths)
        if self.bearing.magnitude >= shortest:
            raise KeyedError("bearing", f"must be shorter than the span, {brief(shortest, 'mm')}")
        return self

    @property
    def lengths(self) -> tuple[Quantity, ...]:
        """Every span, left to right."""
        return self.spans or (() if self.span is None else (self.span,))

    @property
    def fire_on_all_sides(self) -> bool:
        """Whether no slab shields the top face. A restraint of zero is a slab."""
        if self.fire_sides is not None:
            return self.fire_sides == 4
        return self.restraint is None or bool(self.restraint.magnitude > 0)

    def as_input(self) -> Any:
        units = {"humidity": f"{self.humidity!r} %", "loaded_at": f"{self.loaded_at!r} days"}
        return super().as_input() | units


class Load(Table):
    """An unfactored downward load. Positions run from the left support, along the whole beam."""

    case: Annotated[
        Literal["dead", "live"],
        Word("dead", "live", permanent="dead", imposed="live", variable="live"),
    ]
    kind: Annotated[
        Literal["uniform", "point", "partial", "triangular"],
        Word("uniform", "point", "partial", "triangular", udl="uniform"),
    ] = "uniform"
    value: Annotated[Quantity, _ReadByValidator()] = Field(
        description="A force for a point load, else force per length. A triangle's is its peak."
    )
    at: Length | None = Field(
        default=None, description="A point load's position, or a triangle's apex (its middle)."
    )
    start: Length | None = Field(default=None, alias="from")
    end: Length | None = Field(default=None, alias="to")
    plate: Annotated[Quantity, Measure("mm", 1, 5000)] | None = Field(
        default=None, description="The length a point load bears on. Left out: 100 mm."
    )
    psi2: Share | None = Field(
        default=None, description="A live load's sustained share. Left out: parameters.psi2."
    )
    name: Annotated[str, Text()] = ""

    @field_validator("value")
    @classmethod
    def _suits_the_kind(cls, value: object, info: ValidationInfo) -> Quantity:
        kind = info.data.get("kind", "uniform")
        number, unit = split_quantity(value, *(("N", "N/mm") if kind == "point" else ("N/mm", "N")))
        if number < 0:
            raise InputError(NO_UPLIFT)
        if unit == "N" and kind == "triangular":
            raise InputError("is a total force; give the peak in kN/m: twice the total / the base")
        if unit == "N" and kind != "point":
            raise InputError(f'is a force; a {kind} load is in kN/m. Or set kind = "point"')
        if unit != "N" and kind == "point":
            raise InputError("is a force per length; a point load is a force, in kN")
        return (POINT_LOAD if kind == "point" else LINE_LOAD).read(value)

    @model_validator(mode="after")
    def _has_its_own_keys(self) -> Self:
        needs = {"point": ("at",), "partial": ("from", "to")}.get(self.kind, ())
        may = {"point": ("plate",), "triangular": ("at", "from", "to")}.get(self.kind, ())
        given = {"at": self.at, "from": self.start, "to": self.end, "plate": self.plate}
        for key, value in given.items():
            if value is None and key in needs:
                raise KeyedError(key, f"is required for a {self.kind} load")
            if value is not None and key not in needs + may:
                raise KeyedError(key, f"does not apply to a {self.kind} load; check its kind")
        if self.psi2 is not None and self.case == "dead":
            raise KeyedError("psi2", "applies to live loads only")
        return self


class Actions(Table):
    """Factored moments and shear from another analysis, self-weight included, instead of loads."""

    moment: Moment | None = Field(default=None, description="Sagging.")
    hogging_moment: Moment | None = Field(default=None, description="As a positive number.")
    shear: Force
    service_ratio: Annotated[float, Number(0.01, 1)] | None = Field(
        default=None, description="Unfactored over factored."
    )
    sustained_ratio: Share = Field(default=1.0, description="Quasi-permanent over unfactored.")

    @model_validator(mode="after")
    def _has_a_moment(self) -> Self:
        if self.moment is None and self.hogging_moment is None:
            raise KeyedError("moment", "give moment, hogging_moment or both")
        return self


class Opening(Table):
    """A round hole through the web."""

    diameter: Annotated[Quantity, Measure("mm", 5, 3000)]
    at: Length = Field(description="Its centre, from the left support.")
