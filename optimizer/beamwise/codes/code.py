"""What a design code must supply to the kernel."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import ClassVar, NamedTuple

import numpy as np

from beamwise.analysis.effects import SAGGING, Combination
from beamwise.arrays import Bools, Floats, Real
from beamwise.candidates.batch import Batch
from beamwise.candidates.limit import Limit, Mask, Step, Terms
from beamwise.codes.bounds import Cages
from beamwise.methods.ec2 import fire
from beamwise.model.materials import Reinforcement
from beamwise.model.scenario import Scenario
from beamwise.section.concrete import BarMaterial, Mix, bar_material
from beamwise.section.ultimate import BarLaw, Concrete


class Worked(NamedTuple):
    """A value, and how it was found."""

    value: Floats
    terms: Terms
    steps: Sequence[Step]


class LinkedShear(NamedTuple):
    """Design resistances of a length of beam with links. The working ends in V_Rd and V_Rdmax."""

    links: Worked
    strut: Worked


class LinkRules(NamedTuple):
    least_rate: Floats  # Asw/s
    widest_spacing: Floats
    widest_legs: Floats
    optional: Mask  # where links may be left out, if the concrete alone can carry the shear
    held_diameters: float  # compression bars need a link at least this many diameters apart
    held_spacing: Real = np.inf  # and no further apart than this
    most_plain_shear: Real = np.inf  # above it links are needed, whatever the concrete carries


class MeshRule(NamedTuple):
    """Bars on each side face, as an area per length and a spacing."""

    rate: Floats
    widest_spacing: Floats


class StrutStresses(NamedTuple):
    """Design stresses of a strut-and-tie model."""

    strut: Floats
    top_node: Floats
    support_node: Floats
    tie: float


class Anchorage(NamedTuple):
    """The bottom bars at a pinned end. The working ends in l_need and l_have."""

    working: Worked
    extra: Floats  # length of each bar beyond a straight end
    mandrel: Floats  # zero where the bar ends straight


class Deflections(NamedTuple):
    """For each pattern of live load: a row for each probe, a column for each design."""

    total: tuple[Floats, ...]
    after_finishes: tuple[Floats, ...]
    live: tuple[Floats, ...] | None
    terms: dict[str, Real]


class Rules(ABC):
    """The checks of one code, for one main reinforcement and one steel for the rest."""

    name: str
    sources: ClassVar[dict[str, str]]  # the clause of each check
    # For the calculation sheet: by check, how its limit follows from `verdict.working`'s terms.
    formulas: ClassVar[dict[str, str]] = {}
    usual_steel: str
    link_spacings: tuple[float, ...]
    span_ratios: tuple[float | None, float]  # limits on deflection: in total, and after finishes
    crack_limit: float
    counts_compression_bars = True
    deep_near_loads = False  # whether a concentrated load near a support makes a deep region
    # Whether the stiffest cage deflects least after finishes too, so that it bounds the others.
    after_finishes_falls_with_bars = False
    most_layers = 4
    most_ratio: float  # of the gross area, for the bottom bars of a passing design

    def __init__(
        self,
        scenario: Scenario,
        main: Reinforcement,
        steel: Reinforcement,
        host: "Rules | None" = None,
    ) -> None:
        self.scenario, self.material = scenario, main
        self.main, self.steel = bar_material(main), bar_material(steel)
        named = scenario.beam.link_steel
        # Of the links, the side bars and the bars at openings; `steel` is that of the top bars.
        self.link_steel = bar_material(scenario.library.reinforcement(named) if named else steel)
        # The scenario's code: it sets durability, and its load factors also hold.
        self.host = host or self

    def parameter(self, name: str, default: float) -> float:
        """The scenario's value for one of the code's parameters, or else the code's."""
        value: float | None = getattr(self.scenario.parameters, name)
        return default if value is None else value

    def bar_material(self, sign: int) -> BarMaterial:
        return self.main if sign == SAGGING else self.steel

    def least_cover(self, batch: Batch) -> Floats:
        """To the links, or to the bars where there are none."""
        chosen = batch.designs
        bottom = chosen.bottom_diameter if self.main.kind != "strand" else 0.0
        cover = self.host.durable_cover(batch, np.maximum(bottom, chosen.top_diameter))
        if rating := self.scenario.beam.fire:
            axis = fire.least_axis_distance(rating=rating, width=batch.width)
            for sign in batch.loading.moments:
                diameter = chosen.bottom_diameter if sign == SAGGING else chosen.top_diameter
                cover = np.maximum(cover, axis - chosen.link_diameter - diameter / 2)
        return cover

    def flattest_strut(self, batch: Batch) -> Floats | None:
        """The most cot(theta) at which the web carries the support's shear; None if it is fixed."""
        return None

    def formula_terms(self, batch: Batch) -> Terms:
        """What `formulas` use that only these rules know."""
        return {}

    def most_moment_factor(self) -> float:
        """The most that `moment_resistance` can be, over the moment by strain compatibility."""
        return 1.0

    def least_area_in_service(self, batch: Batch, outer: Floats) -> Real:
        """No more than a limit on stress asks of bottom bars that lie no deeper than `outer`."""
        return 0.0

    def could_anchor(self, batch: Batch, area: Floats, diameter: Floats, cover: Floats) -> Mask:
        """False only where these bottom bars cannot be anchored with this cover or more."""
        return True

    def own_section_limits(self, batch: Batch) -> Iterator[Limit]:
        """Rules that only this reinforcement has, on the outline and the concrete."""
        yield from ()

    def own_bar_limits(self, batch: Batch) -> Iterator[Limit]:
        """Rules that only this reinforcement has, on the bars. They must be quick."""
        yield from ()

    def own_link_limits(self, batch: Batch) -> Iterator[Limit]:
        """Rules that only this reinforcement has, on the links and the cover."""
        yield from ()

    def own_detailing_limits(self, batch: Batch) -> Iterator[Limit]:
        """Rules that only this code has, which need the strength in bending."""
        yield from ()

    @abstractmethod
    def combinations(self) -> list[Combination]:
        """Ultimate load factors; the usual combination first."""

    @abstractmethod
    def complete(self, mix: Mix) -> Mix:
        """Give each concrete this code's modulus and tensile strength."""

    @abstractmethod
    def least_strength(self) -> float:
        """Of the concrete, for the exposure."""

    @abstractmethod
    def durable_cover(self, batch: Batch, diameter: Floats) -> Floats:
        """For the exposure, and for the bond of bars up to `diameter`."""

    @abstractmethod
    def least_gap(self, diameter: Floats, mix: Mix) -> Floats:
        """Clear distance between bars."""

    @abstractmethod
    def concrete_law(self, mix: Mix) -> Concrete: ...

    @abstractmethod
    def bar_law(self, sign: int) -> BarLaw:
        """Of the bars that a moment of this sign stretches."""

    @abstractmethod
    def moment_resistance(self, batch: Batch, sign: int) -> Worked:
        """Of the real section by strain compatibility, factored. The working ends in M_R."""

    @abstractmethod
    def ductile_depth(self, batch: Batch, sign: int, depth: Floats, outer: Floats) -> Floats | None:
        """The deepest neutral axis allowed; None for bars that do not yield.

        `depth` is to the bars' centroid and `outer` to their outer layer; neither may lessen it.
        """

    @abstractmethod
    def bar_area_limits(self, batch: Batch, sign: int, depth: Floats) -> tuple[Floats, Floats]:
        """Least and most area of the tension bars. More effective `depth` lessens neither."""

    @abstractmethod
    def cracking_stresses(self, batch: Batch) -> tuple[Floats, Floats]:
        """A low and a high estimate of the stress at which the section cracks in bending."""

    @abstractmethod
    def plain_shear(self, batch: Batch) -> Worked:
        """Design resistance with no links. The working ends in V_Rdc."""

    @abstractmethod
    def linked_shear(
        self, batch: Batch, spacing: Floats, plain: Worked, flattest: Floats | None = None
    ) -> LinkedShear:
        """`spacing` has designs on its last axis. Closer links must never resist less."""

    @abstractmethod
    def link_rules(self, batch: Batch) -> LinkRules: ...

    @abstractmethod
    def is_deep(self, batch: Batch) -> Bools: ...

    @abstractmethod
    def deep_mesh(self, batch: Batch) -> MeshRule: ...

    @abstractmethod
    def skin_mesh(self, batch: Batch) -> MeshRule:
        """For a beam that is not deep; a rate of zero where it needs none."""

    @abstractmethod
    def strut_stresses(self, mix: Mix) -> StrutStresses: ...

    @abstractmethod
    def concrete_factor(self) -> float:
        """Design over nominal resistance, where concrete fails in shear."""

    @abstractmethod
    def anchorage(self, batch: Batch, shear: Floats, tie_force: Floats) -> Anchorage:
        """At a pinned end with this shear, and this force from a strut-and-tie model."""

    @abstractmethod
    def full_anchorage(
        self, batch: Batch, diameter: Floats, steel: BarMaterial, *, top: bool
    ) -> Floats:
        """The straight length that develops a steel bar's design strength."""

    @abstractmethod
    def longest_unrestrained(self, batch: Batch) -> Worked:
        """The greatest length between lateral restraints. The working ends in l_max."""

    @abstractmethod
    def creep(self, batch: Batch) -> Floats:
        """The concrete's final creep coefficient."""

    @abstractmethod
    def service_limits(self, batch: Batch, sign: int) -> Iterator[Limit]:
        """Cracks and stresses in service."""

    @abstractmethod
    def deflection_weights(self, batch: Batch) -> tuple[Floats, ...]:
        """What `least_deflections` needs that follows from the outline alone."""

    @abstractmethod
    def least_deflections(
        self, batch: Batch, weights: tuple[Floats, ...], cages: Cages
    ) -> tuple[Floats, Floats]:
        """In total and after finishes: no more than any of the cages gives. One sign of moment."""

    @abstractmethod
    def deflections(self, batch: Batch) -> Deflections: ...
