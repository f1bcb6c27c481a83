"""A batch of designs for one job, and what the checks work out about it and share."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, Self, TypeVar, cast

import numpy as np

from beamwise.analysis.effects import SAGGING
from beamwise.arrays import ROUNDING, Bools, Floats, Ints
from beamwise.candidates.brief import Brief
from beamwise.candidates.designs import Designs, Web
from beamwise.methods.ec2 import fire
from beamwise.section.concrete import Mix
from beamwise.section.layers import Face, Group, arrange
from beamwise.section.shape import Shape, circle_area

T = TypeVar("T")
B = TypeVar("B", bound="Candidates")
P = ParamSpec("P")

_COVER_STEP = 5.0
# EN 1991-1-1 Table A.1: 2400 kg/m3 weighs 24 kN/m3, and reinforcement adds 1 kN/m3.
_WEIGHT_PER_DENSITY, _REINFORCEMENT_WEIGHT = 1e-8, 1e-6


def shared(work: Callable[Concatenate[B, P], T]) -> Callable[Concatenate[B, P], T]:
    """Cache a function's result on each batch. It must be arrays with designs on the last axis."""

    @wraps(work)
    def once(batch: B, /, *args: P.args, **kwargs: P.kwargs) -> T:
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


class Candidates:
    """Designs for one brief, as columns, with their geometry and the actions on them."""

    def __init__(self, job: Brief, designs: Designs, given_web: Web | None = None) -> None:
        self.job, self.code, self.loading = job, job.code, job.loading
        self.designs, self.given_web = designs, given_web
        self.width, self.depth = designs.width, designs.depth
        self.known: dict[tuple[Any, ...], Any] = {}

    def __len__(self) -> int:
        return len(self.width)

    def take(self, rows: Ints) -> Self:
        """Return some of the designs, with any results that are marked `carried`."""
        part = type(self)(self.job, pick(self.designs, rows), pick(self.given_web, rows))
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
        return self.designs.link_legs * circle_area(self.designs.link_diameter)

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
    def self_weight(self) -> Floats:
        """N/mm. The solid ends of a hollow beam are spread along it."""
        if not self.job.beam.self_weight or self.job.scenario.actions:
            return np.zeros_like(self.width)
        void = self.shape().void_area * self.void_length / self.job.structure.length
        return (self.shape().gross_area - void) * self.unit_weight

    @property
    def unit_weight(self) -> Floats:
        """N/mm3, with the reinforcement."""
        return self.mix.density * _WEIGHT_PER_DENSITY + _REINFORCEMENT_WEIGHT

    @property
    @shared
    def least_cover(self) -> Floats:
        """To the links, or to the bars where there are none."""
        chosen, main = self.designs, self.code.main
        largest = np.maximum(main.bond_diameter(chosen.bottom_diameter), chosen.top_diameter)
        cover = self.code.host.durable_cover(self.mix, chosen.link_diameter, largest)
        if rating := self.job.beam.fire:
            axis = fire.least_axis_distance(rating=rating, width=self.width)
            for sign in self.loading.moments:
                diameter = chosen.bottom_diameter if sign == SAGGING else chosen.top_diameter
                cover = np.maximum(cover, axis - chosen.link_diameter - diameter / 2)
        return np.maximum(cover, main.least_cover(chosen.bottom_diameter))

    def least_gap(self, diameter: Floats) -> Floats:
        """Return the least clear distance between bars of this size."""
        return np.maximum(self.code.least_gap(diameter, self.mix), self.code.main.least_gap)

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
            least_gap=self.least_gap(diameter),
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
    def shape(self, sign: int = SAGGING) -> Shape:
        """The cross-section, measured from the face that a moment of this sign compresses."""
        from_soffit = Shape(
            self.width, self.depth, self.designs.void_diameter, self.designs.void_centre
        )
        return from_soffit.flipped() if sign == SAGGING else from_soffit

    @shared
    def face(self, sign: int) -> Face:
        """The section bent one way.

        Of the compression bars, only those in the outer layer that run the whole length count.
        """
        tension, other = self.bars(sign), self.bars(-sign)
        through = self.top_through if sign == SAGGING else other.count
        area = np.minimum(through, other.per_layer) * circle_area(other.diameter)
        return Face(
            shape=self.shape(sign),
            tension=tension,
            # Bars that overflow the section fail on their own account; keep the sums finite.
            effective_depth=np.maximum(self.depth - tension.centroid, 1.0),
            outer_depth=np.maximum(self.depth - tension.edge, 1.0),
            compression_area=area if self.code.counts_compression_bars else 0 * area,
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


def carried(work: Callable[Concatenate[B, P], T]) -> Callable[Concatenate[B, P], T]:
    """Like `shared`, but `Candidates.take` keeps the result, since it is slow to work out."""
    _CARRIED.add(work)
    return shared(work)
