"""A batch of designs for one job, and what the checks work out about it and share."""

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar, cast

import numpy as np

from beamwise.analysis.effects import SAGGING
from beamwise.arrays import Bools, Floats, Ints
from beamwise.candidates.designs import Designs, Web
from beamwise.candidates.limit import ROUNDING
from beamwise.section.concrete import Mix
from beamwise.section.elastic import Outline
from beamwise.section.layers import Face, Group, arrange, bar_area

if TYPE_CHECKING:
    from beamwise.candidates.job import Job

T = TypeVar("T")
P = ParamSpec("P")

_COVER_STEP = 5.0
# EN 1991-1-1 Table A.1: 2400 kg/m3 weighs 24 kN/m3, and reinforcement adds 1 kN/m3.
_WEIGHT_PER_DENSITY, _REINFORCEMENT_WEIGHT = 1e-8, 1e-6


def shared(work: Callable[Concatenate["Batch", P], T]) -> Callable[Concatenate["Batch", P], T]:
    """Work a thing out once for each batch. It must be arrays with designs on the last axis."""

    @wraps(work)
    def once(batch: "Batch", /, *args: P.args, **kwargs: P.kwargs) -> T:
        key = (work, *args)
        if key not in batch.known:
            batch.known[key] = work(batch, *args, **kwargs)
        return cast(T, batch.known[key])

    return once


def pick(value: T, rows: Ints) -> T:
    """Those rows of an array, or of every array in a tuple or a dictionary."""
    if isinstance(value, np.ndarray):
        return cast(T, value.take(rows, axis=-1) if value.ndim else value)
    if isinstance(value, tuple):
        parts = [pick(part, rows) for part in value]
        return cast(T, value._make(parts) if hasattr(value, "_make") else tuple(parts))
    if isinstance(value, dict):
        return cast(T, {key: pick(part, rows) for key, part in value.items()})
    return value


class Batch:
    def __init__(self, job: "Job", designs: Designs, given_web: Web | None = None) -> None:
        self.job, self.rules, self.loading = job, job.rules, job.loading
        self.designs, self.given_web = designs, given_web
        self.width, self.depth = designs.width, designs.depth
        self.known: dict[tuple[Any, ...], Any] = {}

    def __len__(self) -> int:
        return len(self.width)

    def take(self, rows: Ints) -> "Batch":
        """Some of the designs. Only what is slow to work out again is carried over."""
        part = Batch(self.job, pick(self.designs, rows), pick(self.given_web, rows))
        part.known = {
            key: pick(value, rows) for key, value in self.known.items() if key[0] in _CARRIED
        }
        return part

    def named(self, check: str, sign: int) -> str:
        """A check's id. Hogging has its own only where the beam also sags."""
        return check if sign == SAGGING or len(self.loading.moments) == 1 else f"{check}.hogging"

    def by_concrete(self, table: T) -> T:
        """Each design's entry in a table that has one for each of the job's concretes."""
        return pick(table, self.designs.concrete)

    @property
    @shared
    def mix(self) -> Mix:
        return self.by_concrete(self.job.mixes)

    @property
    @shared
    def hollow(self) -> Bools:
        return self.designs.void_diameter > 0

    @property
    @shared
    def linked(self) -> Bools:
        return self.designs.link_diameter > 0

    @property
    def single_leg(self) -> Bools:
        """Where a link is one leg, hooked round a lone bottom bar and a lone top bar."""
        chosen = self.designs
        lone = np.maximum(chosen.bottom_count, chosen.top_count) <= 1
        return np.asarray(lone & (chosen.link_legs == 1))

    @property
    @shared
    def link_area(self) -> Floats:
        """Of all the legs of one link."""
        return self.designs.link_legs * bar_area(self.designs.link_diameter)

    @property
    @shared
    def leg_spacing(self) -> Floats:
        across = self.width - 2 * self.cover - self.designs.link_diameter
        return across / np.maximum(self.designs.link_legs - 1, 1.0)

    @property
    @shared
    def void_length(self) -> Floats:
        """The void stops one beam depth short of each support, and of a free end."""
        clear = np.array(self.job.structure.spans)[:, None] - self.job.bearing - 2 * self.depth
        return np.asarray(np.maximum(clear, 0.0).sum(axis=0) * self.hollow)

    @property
    @shared
    def net_area(self) -> Floats:
        return self.width * self.depth - bar_area(self.designs.void_diameter)

    @property
    @shared
    def self_weight(self) -> Floats:
        """N/mm. The solid ends of a hollow beam are spread along it."""
        if not self.job.beam.self_weight or self.job.scenario.actions:
            return np.zeros_like(self.width)
        void = bar_area(self.designs.void_diameter) * self.void_length / self.job.structure.length
        return (self.width * self.depth - void) * self.unit_weight

    @property
    def unit_weight(self) -> Floats:
        """N/mm3, with the reinforcement."""
        return self.mix.density * _WEIGHT_PER_DENSITY + _REINFORCEMENT_WEIGHT

    @property
    @shared
    def least_cover(self) -> Floats:
        return self.rules.least_cover(self)

    @property
    @shared
    def cover(self) -> Floats:
        if self.designs.cover is not None:
            return self.designs.cover
        least, stated = self.least_cover, self.job.least_cover
        raised = np.ceil(least / _COVER_STEP - ROUNDING) * _COVER_STEP
        return np.where(least <= stated * (1 + ROUNDING), stated, raised)

    @shared
    def bars(self, sign: int) -> Group:
        """The bars that a moment of this sign stretches."""
        chosen, sagging = self.designs, sign == SAGGING
        diameter = chosen.bottom_diameter if sagging else chosen.top_diameter
        return arrange(
            count=chosen.bottom_count if sagging else chosen.top_count,
            diameter=diameter,
            width=self.width,
            inset=self.cover + chosen.link_diameter,
            least_gap=self.rules.least_gap(diameter, self.mix),
            layers=chosen.bottom_layers if sagging else chosen.top_layers,
        )

    @property
    @shared
    def top_through(self) -> Floats:
        """How many top bars run the whole length; the rest stop beyond the hogging regions."""
        count = self.designs.top_count
        if len(self.loading.moments) == 1:
            return count
        return np.minimum(count, np.maximum(self.designs.link_legs, 2.0))

    @shared
    def outline(self, sign: int) -> Outline:
        centre = self.designs.void_centre
        void_depth = self.depth - centre if sign == SAGGING else centre
        return Outline(self.width, self.depth, self.designs.void_diameter, void_depth)

    @shared
    def face(self, sign: int) -> Face:
        """Of the other face's bars, only those in its outer layer that run through are counted."""
        tension, other = self.bars(sign), self.bars(-sign)
        through = self.top_through if sign == SAGGING else other.count
        area = np.minimum(through, other.per_layer) * bar_area(other.diameter)
        return Face(
            outline=self.outline(sign),
            tension=tension,
            # Bars that overflow the section fail on their own account; keep the sums finite.
            effective_depth=np.maximum(self.depth - tension.centroid, 1.0),
            outer_depth=np.maximum(self.depth - tension.edge, 1.0),
            compression_area=area if self.rules.counts_compression_bars else 0 * area,
            compression_depth=other.edge,
        )

    @property
    @shared
    def shear_depth(self) -> Floats:
        """The least effective depth along the beam."""
        depths = [self.face(sign).effective_depth for sign in self.loading.moments]
        return np.minimum(depths[0], depths[-1])

    @property
    @shared
    def shear_steel(self) -> Floats:
        """The least area of tension bars along the beam."""
        areas = [self.bars(sign).area for sign in self.loading.moments]
        return np.minimum(areas[0], areas[-1])

    @shared
    def design_moment(self, sign: int) -> Floats:
        return self.loading.moments[sign].ultimate(self.self_weight)

    @shared
    def service_moment(self, sign: int) -> Floats:
        return self.loading.moments[sign].characteristic(self.self_weight)

    @shared
    def sustained_moment(self, sign: int) -> Floats:
        return self.loading.moments[sign].sustained(self.self_weight)

    @property
    @shared
    def support_shear(self) -> Floats:
        return self.loading.support_shear(self.self_weight)

    @property
    @shared
    def end_shear(self) -> Floats:
        """At the worse pinned end. The beam must have one."""
        ends = self.loading.end_shears
        return np.maximum(ends[0](self.self_weight), ends[-1](self.self_weight))


_CARRIED: set[Callable[..., Any]] = set()


def carried(work: Callable[Concatenate[Batch, P], T]) -> Callable[Concatenate[Batch, P], T]:
    """Like `shared`, for what is slow enough to carry over when a batch is narrowed."""
    _CARRIED.add(work)
    return shared(work)
