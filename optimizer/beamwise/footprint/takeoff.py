"""The take-off: everything in the beam, and its cost, carbon and weight."""

from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.arrays import Floats, Ints, Real
from beamwise.bars.bar_type import BarType
from beamwise.bars.strand import Strand
from beamwise.cage import lengths
from beamwise.cage.web import web_of
from beamwise.candidates.batch import shared
from beamwise.candidates.limit import Limit
from beamwise.codes.code import Batch, Job
from beamwise.footprint.rates import Item, library_rate
from beamwise.methods.ec2 import fire
from beamwise.model.scenario import Objective
from beamwise.section.shape import circle_area
from beamwise.units import magnitude_in

OBJECTIVES: tuple[Objective, ...] = ("cost", "carbon", "weight")


class Line(NamedTuple):
    """A quantity of one item for each design, in the unit that the item is rated by."""

    name: str
    quantity: Floats
    items: tuple[Item, ...]
    which: Ints | None = None  # each design's item, where they differ

    def item(self, row: int) -> Item:
        """The item that one design uses."""
        return self.items[0 if self.which is None else self.which[row]]


class Prices:
    """A cache of unit rates: the cost with labour, the carbon and the weight of each item."""

    def __init__(self, job: Job) -> None:
        self._known: dict[tuple[Item, ...], Floats] = {}
        self.rate = cache(partial(library_rate, job.scenario.library, job.scenario.carbon))

    def of(self, items: tuple[Item, ...]) -> Floats:
        """The unit rates of some items: a row for each objective, and a column for each item."""
        if items not in self._known:
            rates = [self.rate(item) for item in items]
            table = [(rate.cost + rate.labour, rate.carbon, rate.mass) for rate in rates]
            self._known[items] = np.array(table).T
        return self._known[items]

    def total(self, lines: Iterator[Line] | list[Line], size: int) -> Floats:
        """The totals of each design, a row per objective. An unused item needs no price."""
        total = np.zeros((len(OBJECTIVES), size))
        for _, quantity, items, which in lines:
            if quantity.any():
                rates = self.of(items)
                total += (rates if which is None else rates.take(which, axis=1)) * quantity
        return total


def concrete_line(batch: Batch, volume: Floats) -> Line:
    """The line for a volume of concrete, given in mm3."""
    items = tuple(Item("concrete", name) for name in batch.job.concretes)
    return Line("concrete", volume * 1e-9, items, batch.designs.concrete)


def bar_line(batch: Batch, name: str, volume: Floats, material: BarType | None = None) -> Line:
    """The line for a volume of bars in mm3, of the links' steel unless `material` is given."""
    material = material or batch.code.link_steel
    return Line(name, volume * material.density, (Item("bars", material.name),))


def outline_lines(batch: Batch) -> Iterator[Line]:
    """The lines that do not depend on the bars: formwork, void formers and sleeves."""
    job, width, shape = batch.job, batch.width, batch.shape()
    # A beam cast in place needs no soffit where it sits on its supports.
    soffit = job.length - (0 if job.beam.precast else job.bearing * len(job.structure.centres))
    area = width * max(soffit, 0.0) + shape.formed_sides * job.length + 2 * shape.gross_area
    yield Line("formwork", area * 1e-6, (Item("formwork"),))
    if batch.hollow.any():
        diameters = batch.designs.void_diameter
        sizes = np.unique(diameters[batch.hollow])
        pipes = tuple(Item("pipe", size=float(size)) for size in sizes)
        yield Line("pipe", batch.void_length * 1e-3, pipes, np.searchsorted(sizes, diameters))
    for size in sorted({each.height for each in job.openings}):
        count = sum(size == each.height for each in job.openings)
        yield Line("sleeves", count * width * 1e-3, (Item("pipe", size=size),))


@shared
def net_volume(batch: Batch) -> Floats:
    """The volume of the beam less its void and its openings, in mm3."""
    holes = sum(each.area for each in batch.job.openings)
    shape = batch.shape()
    solid = shape.gross_area * batch.job.length - shape.width * holes
    return np.asarray(solid - shape.void_area * batch.void_length)


def clamp_lines(batch: Batch, strands: Floats, length: Real) -> Iterator[Line]:
    """The line for clamps, if any: one at each end of a strand, and more at their spacing."""
    material = batch.code.main
    if isinstance(material, Strand):
        each = np.ceil(length / material.clamp_spacing) + 1
        yield Line("clamps", each * strands, (Item("clamp", material.name),))


def main_lines(batch: Batch, bottom_length: Floats, links: Floats) -> list[Line]:
    """The lines that every beam has, given a bottom bar's cut length and the number of links.

    Concrete is net of the bars that run its length; the other bars displace too little to count.
    """
    bottom, top = batch.bars(SAGGING), batch.bars(HOGGING)
    top_area, link_area = circle_area(top.diameter), circle_area(batch.designs.link_diameter)
    displaced = (bottom.area + batch.top_through * top_area) * lengths.straight(batch)
    top_length = batch.top_through * lengths.top_bar(batch)
    top_length = top_length + (top.count - batch.top_through) * lengths.hogging_bar(batch)
    links = links + 2 * len(batch.job.openings)  # one close to each side of each opening
    return [
        concrete_line(batch, np.maximum(net_volume(batch) - displaced, 0.0)),
        bar_line(batch, "bottom bars", bottom.area * bottom_length, batch.code.main),
        *clamp_lines(batch, bottom.count, lengths.straight(batch)),
        bar_line(batch, "top bars", top_area * top_length, batch.code.steel),
        bar_line(batch, "links", link_area * links * lengths.link(batch, batch.depth)),
        *outline_lines(batch),
    ]


def lines(batch: Batch) -> list[Line]:
    """The whole take-off of each design."""
    web, link_area = web_of(batch), circle_area(batch.designs.link_diameter)
    links = lengths.link_count(batch, web.spacing, web.mid_spacing, web.end_zone)
    found = main_lines(batch, lengths.bottom_bar(batch), links)
    if web.mesh_diameter.any():
        side = lengths.side_bar_count(batch, web.mesh_spacing) * lengths.side_bar(
            batch, web.mesh_diameter
        )
        found.append(bar_line(batch, "web mesh", side * circle_area(web.mesh_diameter)))
    if batch.job.beam.fire:
        wire = lengths.surface_mesh(batch) * circle_area(fire.MESH_DIAMETER)
        found.append(bar_line(batch, "surface mesh", wire))
    if batch.job.openings:
        diagonals = lengths.diagonal_bars(batch, web.diagonal_count, web.diagonal_diameter)
        found += [
            bar_line(batch, "diagonal bars", diagonals * circle_area(web.diagonal_diameter)),
            bar_line(
                batch, "chord links", link_area * web.chord_links * lengths.chord_links(batch)
            ),
        ]
    return found


def caps(job: Job) -> Floats:
    """The most that each objective may be; infinite where the scenario sets no cap."""
    limits = job.scenario.limits
    stated = [
        (limits.cost, job.scenario.library.currency),
        (limits.carbon, "kg"),
        (limits.weight, "kg"),
    ]
    return np.array([np.inf if cap is None else magnitude_in(cap, unit) for cap, unit in stated])


def cap_limits(job: Job, totals: Floats) -> Iterator[Limit]:
    """A limit for each objective that the scenario caps."""
    for name, total, cap in zip(OBJECTIVES, totals, caps(job), strict=True):
        if np.isfinite(cap):
            terms = {name: total, f"{name}_max": float(cap)}
            yield Limit(f"{name}_cap", f"{name} <= {name}_max", f"limits.{name}", terms)
