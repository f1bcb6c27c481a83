"""True bounds on the designs in some outlines: on their totals, and on whether any can pass.

Totals are a sum of parts: the outline, the bottom bars, the top bars and the links. Each part is
bounded alone, for every option at once. None assumes that a larger or dearer beam is a safer one.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from beamwise.analysis.effects import SAGGING
from beamwise.arrays import Bools, Floats, Ints, Real
from beamwise.cage import lengths
from beamwise.candidates.batch import Batch, pick
from beamwise.candidates.limit import within
from beamwise.checks import deflection, kernel, shear
from beamwise.checks.hollow import LEAST_WALL
from beamwise.codes.bounds import Cages, Others, least_area, most_moment
from beamwise.codes.code import LinkRules
from beamwise.footprint import takeoff
from beamwise.search.catalogue import Shelf
from beamwise.search.layouts import Layouts
from beamwise.search.web_bounds import could_carry, within_web_caps, without_bars
from beamwise.section.concrete import BarMaterial
from beamwise.section.layers import bar_area

# Keeps a bound below the true value whatever the rounding, and strictly so.
SHRINK = 1 - 1e-9


class Part(NamedTuple):
    """A row for each option of one part, and a column for each outline."""

    alive: Bools  # false only where no design with this option passes
    least: Floats  # what it adds to each total, on a first axis

    @property
    def cheapest(self) -> Floats:
        """The least that any living option adds."""
        return np.asarray(np.where(self.alive, self.least, np.inf).min(axis=1))


def _fewest_links(batch: Batch, rules: LinkRules) -> Floats:
    stock = batch.job.spacings
    widest = np.minimum(rules.widest_spacing, batch.link_area / rules.least_rate)
    fits = np.searchsorted(stock, np.where(rules.optional, np.inf, widest) / SHRINK**2, "right")
    spacing = stock[np.maximum(fits - 1, 0)]
    return lengths.link_count(batch, spacing, spacing, 0.0)


def least_design_totals(shelf: Shelf, batch: Batch) -> Floats:
    """Of single designs, before their bending and their webs are worked out."""
    links = _fewest_links(batch, shear.link_rules(batch))
    found = takeoff.main_lines(batch, lengths.straight(batch), links)
    return shelf.prices.total(found, len(batch)) * SHRINK


class Bounds:
    """For some outlines of one shelf, each named by the number of its first design."""

    def __init__(self, layouts: Layouts, numbers: Ints, batch: Batch | None = None) -> None:
        self.layouts, self.shelf, self.job = layouts, layouts.shelf, layouts.shelf.job
        self.numbers = numbers
        self.batch = self.shelf.batch(numbers) if batch is None else batch
        self._columns = layouts.columns(numbers)
        self._cages: dict[int, Cages] = {}

    def take(self, rows: Ints) -> "Bounds":
        """Some of the outlines, with whatever is already worked out for them."""
        part = Bounds(self.layouts, self.numbers[rows], self.batch.take(rows))
        for name in vars(self).keys() & {"concrete", "links", "_weights"}:
            setattr(part, name, pick(getattr(self, name), rows))
        return part

    def _priced(self, *lines: takeoff.Line) -> Floats:
        return self.shelf.prices.total(list(lines), len(self.batch))

    @cached_property
    def concrete(self) -> Floats:
        """The totals of the outline, filled with concrete."""
        filled = takeoff.concrete_line(self.batch, takeoff.net_volume(self.batch))
        return self._priced(filled, *takeoff.outline_lines(self.batch))

    def _rate(self, material: BarMaterial) -> Floats:
        """What a mm3 of bar adds to each total."""
        line = takeoff.bar_line(self.batch, "", np.ones(1), material)
        return self.shelf.prices.of(line.items) * line.quantity

    def _along(self, sign: int) -> Floats:
        """The least that a mm2 of bar along the whole beam adds, net of the concrete."""
        displaced = self._priced(takeoff.concrete_line(self.batch, np.ones(len(self.batch))))
        net = self._rate(self.job.rules.bar_material(sign)) - displaced
        return np.minimum(net * self.layouts.shortest, net * self.job.length)

    def _strongest(self, sign: int) -> Cages:
        """The most bars that fit, all in one layer as near the face as any lies."""
        face, depth = self.layouts.faces[sign], self.batch.depth
        outer = depth - face.places.edge.min()
        area = (face.areas * face.places.fits).max(axis=0).take(self._columns)
        if sign in self.job.loading.moments:
            area = np.minimum(area, self.job.rules.bar_area_limits(self.batch, sign, outer)[1])
        others = pick(self.layouts.others[sign], self._columns)
        return Cages(area, outer, depth / 2, outer, np.zeros_like(depth), others)

    def least_totals(self) -> Floats:
        least, moments = self.concrete.copy(), self.job.loading.moments
        for sign, face in self.layouts.faces.items():
            along, cages = self._along(sign), self._strongest(sign)
            fewest = (np.minimum(face.counts, 2.0) * bar_area(face.diameters)).min()
            if sign in moments and (sign == SAGGING or len(moments) == 1):  # none is curtailed
                fewest = np.maximum(fewest, least_area(self.batch, sign, cages))
            least += np.minimum(along * fewest, along * cages.area)
        return np.maximum(least, 0.0) * SHRINK

    def sound(self) -> Bools:
        """Whether each outline passes the checks that no cage affects."""
        batch = self.batch
        inset = float(self.layouts.link_insets.min())
        room = self._clear_of_void(inset) & within_web_caps(batch, inset)
        return room & kernel.passing(batch, kernel.outline_stage(batch))

    def _clear_of_void(self, inset: Real) -> Bools:
        beside = (self.batch.width - self.batch.designs.void_diameter) / 2 - LEAST_WALL
        return ~self.batch.hollow | within(inset, beside)

    def could_pass(self) -> Bools:
        """False only where no cage at all is strong and stiff enough. For sound outlines."""
        batch, alive = self.batch, np.ones(len(self.batch), dtype=bool)
        for sign in self.job.loading.moments:
            cages = self._strongest(sign)
            alive &= within(batch.design_moment(sign), most_moment(batch, sign, cages))
            if len(self.job.loading.moments) == 1:
                total, after = self.job.rules.least_deflections(batch, self._weights, cages)
                if self.job.deflection:
                    alive &= within(total * SHRINK, self.job.deflection.on(self._span))
                elif self.job.after_finishes and self.job.rules.after_finishes_falls_with_bars:
                    alive &= within(after * SHRINK, self.job.after_finishes.on(self._span))
        return alive

    @property
    def _span(self) -> Floats:
        return np.asarray(self.job.loading.patterns[0].lengths[0])

    @cached_property
    def links(self) -> Part:
        """As far apart as they could be if the bars were thin, and as near the face as any."""
        batch, job = self.batch, self.job
        diameters, legs = self.shelf.links.T[:, :, None]
        insets = self.layouts.link_insets
        deepest = without_bars(batch, insets.min())
        rules, cover = shear.link_rules(deepest), np.full(len(batch), self.layouts.most_cover)
        chosen = deepest.designs._replace(link_diameter=diameters, link_legs=legs, cover=cover)
        linked = Batch(job, chosen)
        count = _fewest_links(linked, rules) + 2 * len(job.openings)
        volume = count * lengths.link(linked, batch.depth) * bar_area(diameters)
        # Inner legs stand closer to the void than the outer ones, and an odd one runs through it.
        apart = (batch.width - 2 * insets[:, None] + diameters) / np.maximum(legs - 1, 1)
        inner = (batch.width - (apart - diameters) * (legs % 2 == 0)) / 2
        clear = self._clear_of_void(np.where(legs > 2, inner, insets[:, None]))
        clear &= could_carry(batch, self.shelf.links, insets, linked.leg_spacing)
        proper = (diameters > 0) & within(linked.leg_spacing * SHRINK, rules.widest_legs)
        rate = self._rate(job.rules.link_steel)[:, None]
        return Part(clear & (proper | rules.optional), rate * volume)

    def _bar_totals(self, sign: int) -> Floats:
        batch, job, face = self.batch, self.job, self.layouts.faces[sign]
        along, rate = (
            self._along(sign)[:, None],
            self._rate(self.job.rules.bar_material(sign))[:, None],
        )
        if sign == SAGGING:
            least = along * face.areas
            for line in takeoff.clamp_lines(batch, face.counts, self.layouts.shortest):
                least += self.shelf.prices.of(line.items)[:, None] * line.quantity
            return least
        curtailed = along
        if len(job.loading.moments) == 2:
            hogging = job.loading.hogging_lengths(batch.self_weight).sum(axis=(0, 1))
            curtailed = np.minimum(along, rate * np.minimum(hogging, self.layouts.shortest))
        through = np.minimum(face.counts, 2.0) * bar_area(face.diameters)
        least = along * through + curtailed * (face.areas - through)
        if fixed := job.structure.fixed_ends:
            least += rate * (
                fixed
                * face.areas
                * job.rules.full_anchorage(batch, face.diameters, job.rules.steel, top=True)
            )
        return least

    def bars(self, sign: int) -> Part:
        """The options for one face that fit, and are neither too few nor too many."""
        batch, face, depth = self.batch, self.layouts.faces[sign], self.batch.depth
        fits, edge, centroid, reach, inertia, furthest, _ = pick(face.places, self._columns)
        outline = batch.outline(sign)
        clear = depth - outline.void_depth - outline.void_diameter / 2 - LEAST_WALL
        room = np.where(batch.hollow, np.minimum(depth / 2, clear), depth / 2)
        alive = fits & (within(reach, room) | (face.counts == 0))
        if sign in batch.loading.moments:
            others = pick(self.layouts.others[sign], self._columns)
            shallowest = np.maximum(depth - furthest, depth / 2)
            cages = Cages(face.areas, depth - centroid, shallowest, depth - edge, inertia, others)
            limits, self._cages[sign] = batch.rules.bar_area_limits, cages
            alive &= within(limits(batch, sign, shallowest)[0], face.areas)
            alive &= within(face.areas, limits(batch, sign, cages.deepest)[1])
            if sign == SAGGING:
                alive &= batch.rules.could_anchor(
                    batch, face.areas, face.diameters, face.least_covers
                )
        return Part(alive, self._bar_totals(sign))

    @cached_property
    def _weights(self) -> tuple[Floats, ...]:
        return self.job.rules.deflection_weights(self.batch)

    def cages(
        self, sign: int, options: Ints, outlines: Ints, squeezed: Ints | None = None
    ) -> Cages:
        """These tension bars in these outlines. Call `bars` first.

        `squeezed` names the option on the other face; without it, any may be there.
        """
        areas, *depths, others = self._cages[sign]
        if squeezed is None:
            others = pick(others, outlines)
        else:
            face, at = self.layouts.faces[-sign], (squeezed, self._columns[outlines])
            places = face.places
            others = Others(
                face.through_areas[squeezed, 0], places.edge[at], places.furthest_edge[at]
            )
        flat = options * len(self.batch) + outlines
        deepest, shallowest, outer, inertia = (each.take(flat) for each in depths)
        return Cages(areas[options, 0], deepest, shallowest, outer, inertia, others)

    def could_serve(
        self, sign: int, options: Ints, outlines: Ints, squeezed: Ints | None = None
    ) -> Ints:
        """Which of those `cages` could be strong and stiff enough."""
        if sign not in self._cages or not len(options):
            return np.arange(len(options))
        cages = self.cages(sign, options, outlines, squeezed)
        batch = self.batch.take(outlines)
        moment = self.batch.design_moment(sign).take(outlines)
        rows = np.flatnonzero(within(moment, most_moment(batch, sign, cages)))
        if len(self.job.loading.moments) == 2 or not len(rows):
            return rows
        batch, weights = batch.take(rows), pick(self._weights, outlines[rows])
        total, after = self.job.rules.least_deflections(batch, weights, pick(cages, rows))
        factor = deflection.opening_factor(batch)
        enough = np.ones(len(rows), dtype=bool)
        if self.job.deflection:
            enough &= within(total * factor * SHRINK, self.job.deflection.on(self._span))
        if self.job.after_finishes:
            enough &= within(
                (after - 1e-9 * total) * factor, self.job.after_finishes.on(self._span)
            )
        return rows[enough]
