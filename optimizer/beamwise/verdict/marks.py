"""Every bar of one design: its shape, its cut length and where it lies.

Lengths and counts are the take-off's own. Positions are in mm: x from the centre of the left
support, y from the soffit.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.arrays import ROUNDING, Real
from beamwise.cage import lengths
from beamwise.cage.ends import at_pinned_ends, top_anchorage, top_leg, turned_down
from beamwise.cage.web import web_of
from beamwise.codes.code import Batch
from beamwise.model.result import Result
from beamwise.resistance import openings

Point = tuple[float, float]
Path = tuple[Point, ...]

CURTAILED = "top bars over supports"


@dataclass(frozen=True)
class Mark:
    """Bars that are cut and bent alike."""

    item: str  # the row of the take-off that they belong to
    role: str
    material: str
    diameter: float
    count: int
    length: float  # of one bar along its axis, with any laps
    shape: str
    sides: tuple[float, ...]  # A, B and C
    paths: tuple[Path, ...]  # in elevation; bars side by side share one
    density: float  # kg/mm3
    mandrel: float = 0.0  # the least diameter to bend round
    pieces: int = 1
    lap: float = 0.0
    name: str = ""

    @property
    def mass(self) -> float:
        """Of all of them, in kg."""
        return self.count * self.length * math.pi / 4 * self.diameter**2 * self.density


class LinkZone(NamedTuple):
    start: float
    end: float
    spacing: float  # the most that is allowed
    gaps: int
    at_support: bool


def one(value: Real) -> float:
    """The value for a batch of one design."""
    return float(np.asarray(value).item())


def beam_ends(batch: Batch) -> tuple[float, float]:
    start = -batch.job.bearing / 2
    return start, start + batch.job.length


def link_zones(batch: Batch) -> list[LinkZone]:
    """The stretches of each span that have one spacing; none where there are no links."""
    if not batch.linked.any():
        return []
    web, zones = web_of(batch), []
    spacing, wider, reach = one(web.spacing), one(web.mid_spacing), one(web.end_zone)
    for start, end in batch.job.structure.bays:
        far = end if batch.job.cantilever else end - reach
        stretches = [(start, end, spacing, True)]
        if reach and far > start + reach:
            stretches = [
                (start, start + reach, spacing, True),
                (start + reach, far, wider, False),
                (far, end, spacing, True),
            ]
        zones += [
            LinkZone(left, right, step, math.ceil((right - left) / step - ROUNDING), near)
            for left, right, step, near in stretches
            if right > left
        ]
    return zones


def hogging_stretches(batch: Batch) -> list[tuple[float, float]]:
    """Where all the top bars are present."""
    structure = batch.job.structure
    if one(batch.top_through) == one(batch.designs.top_count):
        return [(0.0, structure.length)]
    reaches = lengths.hogging_reach(batch)[..., 0].tolist()
    joined: list[tuple[float, float]] = []
    for (start, end), (left, right) in zip(structure.bays, reaches, strict=True):
        for near, far in ((start, start + left), (end - right, end)):
            if joined and near <= joined[-1][1] + 1e-6:
                joined[-1] = (joined[-1][0], far)
            elif far > near:
                joined.append((near, far))
    return joined


def _steel(batch: Batch, item: str, role: str, diameter: float, count: Real) -> Mark:
    steel = batch.code.steel if item == "top bars" else batch.code.link_steel
    return Mark(item, role, steel.name, diameter, round(one(count)), 0, "", (), (), steel.density)


def _cut(mark: Mark, length: float, unlapped: float) -> Mark:
    """The mark at its cut length, whatever exceeds `unlapped` being laps."""
    pieces = math.ceil(length / lengths.STOCK_LENGTH - ROUNDING)
    if pieces < 2 or length - unlapped < 1:
        return replace(mark, length=length)
    return replace(mark, length=length, pieces=pieces, lap=(length - unlapped) / (pieces - 1))


def _run(batch: Batch, into_fixed_ends: float = 0.0) -> tuple[float, float]:
    """From cover to cover, and on into any fixed support."""
    (start, end), cover = beam_ends(batch), one(batch.cover)
    fixed = batch.job.structure.fixed_ends
    return (
        start + cover - into_fixed_ends * (fixed > 0),
        end - cover + into_fixed_ends * (fixed > 1),
    )


def _straight(mark: Mark, start: float, end: float, heights: Sequence[float]) -> Mark:
    paths = tuple(((start, y), (end, y)) for y in heights)
    return replace(mark, shape="straight", sides=(end - start,), paths=paths, length=end - start)


def _bend(corner: Point, radius: float, side: int) -> list[Point]:
    """From a level bar round to upright, at the right end (1) or the left (-1)."""
    x, y = corner[0] - side * radius, corner[1] + radius
    turns = [math.pi / 12 * step for step in range(7)]
    return [(x + side * radius * math.sin(turn), y - radius * math.cos(turn)) for turn in turns]


def _bottom_bars(batch: Batch, result: Result) -> Iterator[Mark]:
    main, structure = batch.code.main, batch.job.structure
    layers = [layer for layer in result.layers if layer.face == "bottom"]
    size, length = layers[0].diameter, one(lengths.bottom_bar(batch))
    role = f"bottom {main.noun}"
    mark = _steel(batch, "bottom bars", role, size, batch.designs.bottom_count)
    mark = replace(mark, material=main.name, density=main.density)
    start, end = _run(batch, one(lengths.bottom_embedment(batch)))
    ends = at_pinned_ends(batch)
    if ends is None or not one(ends.mandrel):
        mark = _straight(mark, start, end, [layer.height for layer in layers])
        yield _cut(mark, length, end - start)
        return
    extra, mandrel, both = one(ends.extra), one(ends.mandrel), structure.pinned_ends == 2
    radius, ceiling = (mandrel + size) / 2, one(batch.depth - batch.cover)
    upstand = extra + (2 - math.pi / 2) * radius + size
    for index, layer in enumerate(layers):
        # An inner layer nests inside the one below, and turns up that much further.
        inset, y = index * size, layer.height
        left, right = start + inset * both, end - inset
        tip = min(y - size / 2 + upstand + inset, ceiling)
        path = [*_bend((right - size / 2, y), radius, 1), (right - size / 2, tip)]
        first = [(left + size / 2, tip), *reversed(_bend((left + size / 2, y), radius, -1))]
        bent = replace(
            mark,
            role=role if len(layers) == 1 else f"{role}, layer {index + 1}",
            count=layer.count,
            shape="both ends bent up" if both else "one end bent up",
            sides=(right - left, *[tip - y + size / 2] * structure.pinned_ends),
            paths=((*(first if both else [(left, y)]), *path),),
            mandrel=math.ceil(mandrel - ROUNDING),
        )
        yield _cut(bent, length, end - start + structure.pinned_ends * extra)


def _top_bars(batch: Batch, result: Result) -> Iterator[Mark]:
    heights = [layer.height for layer in result.layers if layer.face == "top"]
    if not heights:
        return
    structure, count = batch.job.structure, one(batch.designs.top_count)
    anchored, stretches = one(top_anchorage(batch)), hogging_stretches(batch)
    whole = sum(end - start for start, end in stretches) >= structure.length * (1 - ROUNDING)
    through = count if whole else one(batch.top_through)
    mark = _steel(batch, "top bars", "top bars", one(batch.designs.top_diameter), through)
    start, end = _run(batch, anchored)
    legs = (turned_down(batch)[:, 0] * top_leg(batch)).tolist()
    full = _bent_down(_straight(mark, start, end, heights if whole else heights[:1]), *legs)
    yield _cut(full, one(lengths.top_bar(batch)), full.length)
    if whole:
        return
    beyond, (first, last) = anchored + batch.job.bearing / 2, _run(batch)
    short = replace(mark, role=CURTAILED, count=round(count - through))
    for start, end in stretches:
        at_left, at_right = start < 1e-6, end > structure.length - 1e-6
        left, right = legs[0] * at_left, legs[1] * at_right
        start = first if left else start - beyond * (at_left and structure.fixed_ends > 0)
        end = last if right else end + beyond * (at_right and structure.fixed_ends > 1)
        yield _bent_down(_straight(short, start, end, heights), left, right)


def _bent_down(mark: Mark, left: float, right: float) -> Mark:
    """Straight bars, with a leg of these lengths at each end."""
    legs = [leg for leg in (left, right) if leg]
    if not legs:
        return mark
    paths = tuple(
        (*[(start, y - left)] * bool(left), (start, y), (end, y), *[(end, y - right)] * bool(right))
        for (start, y), (end, _) in mark.paths
    )
    shape = "both ends bent down" if left and right else "one end bent down"
    sides = (*mark.sides, *legs)
    return replace(mark, shape=shape, sides=sides, paths=paths, length=sum(sides))


def _links(
    batch: Batch, item: str, depth: float, places: Sequence[tuple[float, float]]
) -> Iterator[Mark]:
    """Links round a section `depth` deep. A place is an x and the foot of that section."""
    size, cover = one(batch.designs.link_diameter), one(batch.cover)
    inner = max(round(one(batch.designs.link_legs)) - 2, 0)
    across, up = (max(each - 2 * cover - size, 0.0) for each in (one(batch.width), depth))
    length = one(lengths.link(batch, np.array([depth])))
    hooks = (length - 2 * (across + up) - inner * up) / (1 + inner)
    paths = tuple(((x, y + cover), (x, y + depth - cover)) for x, y in places)
    mark = replace(_steel(batch, item, item, size, len(places)), paths=paths)
    if batch.single_leg.all():
        hook = (length - up) / 2
        yield replace(
            mark, shape="leg, hooked at both ends", sides=(up + size, hook, hook), length=length
        )
        return
    sides = (across + size, up + size, hooks / 2)
    yield replace(mark, shape="closed link", sides=sides, length=2 * (across + up) + hooks)
    if inner:
        yield replace(
            mark,
            role=f"inner legs of {item}",
            count=inner * len(places),
            shape="leg, hooked at both ends",
            sides=(up + size, hooks / 2, hooks / 2),
            length=up + hooks,
            paths=(),
        )


def _all_links(batch: Batch) -> Iterator[Mark]:
    if not (zones := link_zones(batch)):
        return
    depth, size = one(batch.depth), one(batch.designs.link_diameter)
    places = [0.0]
    for start, end, _, gaps, _ in zones:
        places += [start + (end - start) * (step + 1) / gaps for step in range(gaps)]
    for opening in batch.job.openings:
        at, hole = opening.at, opening.height
        beside = hole / 2 + one(openings.cover(batch)) + size / 2
        # A link that would cross the opening stands next to the one that trims it.
        crossing = [x for x in places if abs(x - at) < beside + size]
        places = [x for x in places if x not in crossing] + [at - beside, at + beside]
        for side, moved in (
            (-1, sum(x < at for x in crossing)),
            (1, sum(x >= at for x in crossing)),
        ):
            places += [at + side * (beside + size * (step + 1)) for step in range(moved)]
    first, last = _run(batch)
    inside = [min(max(x, first + size / 2), last - size / 2) for x in sorted(places)]
    yield from _links(batch, "links", depth, [(x, 0.0) for x in inside])
    for opening in batch.job.openings if one(web_of(batch).chord_links) else ():
        at, hole = opening.at, opening.height
        count, chord = round(one(openings.chord_link_count(batch, opening))), (depth - hole) / 2
        over = [at + hole * ((step + 0.5) / count - 0.5) for step in range(count)]
        feet = [(x, foot) for x in over for foot in (0.0, depth - chord)]
        yield from _links(batch, "chord links", chord, feet) if feet else ()


def _side_bars(batch: Batch) -> Iterator[Mark]:
    web = web_of(batch)
    if not (size := one(web.mesh_diameter)):
        return
    count = lengths.side_bar_count(batch, web.mesh_spacing)
    low, high = one(batch.bars(SAGGING).edge), one(batch.depth - batch.bars(HOGGING).edge)
    heights = np.linspace(low, high, round(one(count)) // 2 + 2)[1:-1].tolist()
    (start, end), leg = _run(batch), max(one(batch.width - 2 * batch.cover), 0.0)
    mark = _straight(_steel(batch, "web mesh", "side bars", size, count), start, end, heights)
    mark = replace(mark, shape="both ends bent across", sides=(end - start, leg, leg))
    yield _cut(mark, one(lengths.side_bar(batch, web.mesh_diameter)), end - start + 2 * leg)


def _diagonal(batch: Batch, touch: Point, rising: int, length: float) -> Path:
    """At 45 degrees through `touch`, then level along the top and bottom bars."""
    (x, y), (first, last), half = touch, _run(batch), length / 2 / math.sqrt(2)
    # As far in from both faces, so that the bars above and below an opening are bent alike.
    low = max(one(batch.bars(SAGGING).edge), one(batch.bars(HOGGING).edge))
    high = one(batch.depth) - low
    # An end that stays within the cover is left straight.
    slack = max(low - one(batch.cover) - one(web_of(batch).diagonal_diameter) / 2, 0.0)
    down, up = (half if half <= room + slack else max(room, 0.0) for room in (y - low, high - y))
    ends = sorted([(x - rising * down, y - down), (x + rising * up, y + up)])
    tails = [max(length / 2 - math.dist(end, touch), 0.0) for end in ends]
    # What the end of the beam leaves no room for goes to the other tail.
    shift = min(max(first - ends[0][0] + tails[0], 0.0), tails[0])
    shift -= min(max(ends[1][0] + tails[1] - last, 0.0), tails[1])
    left = (ends[0][0] - tails[0] + shift, ends[0][1])
    return left, *ends, (ends[1][0] + tails[1] + shift, ends[1][1])


def _diagonal_bars(batch: Batch) -> Iterator[Mark]:
    web = web_of(batch)
    count, size = round(one(web.diagonal_count)), one(web.diagonal_diameter)
    for opening in batch.job.openings if count else ():
        at, hole = opening.at, opening.height
        length = one(lengths.diagonal_bar(batch, opening, web.diagonal_diameter))
        offset = (hole / 2 + one(openings.cover(batch)) + size / 2) / math.sqrt(2)
        for rising in (1, -1):
            for side, share in ((1, count - count // 2), (-1, count // 2)):
                touch = (at - side * rising * offset, one(batch.depth) / 2 + side * offset)
                path = _diagonal(batch, touch, rising, length)
                left, slope, right = (math.dist(*pair) for pair in pairwise(path))
                cranked = left + right > 1
                yield replace(
                    _steel(batch, "diagonal bars", "diagonal bars", size, share),
                    length=length,
                    shape="cranked at 45 degrees" if cranked else "straight",
                    sides=(max(left, right), slope, min(left, right)) if cranked else (length,),
                    paths=(path,),
                )


def marks(batch: Batch, result: Result) -> tuple[Mark, ...]:
    """The bars of a design, with those that are alike under one number."""
    found = [
        *_bottom_bars(batch, result),
        *_top_bars(batch, result),
        *_all_links(batch),
        *_side_bars(batch),
        *_diagonal_bars(batch),
    ]
    alike: dict[tuple[object, ...], list[Mark]] = defaultdict(list)
    for mark in found:
        if mark.count:
            sizes = (round(size, 3) for size in (mark.length, *mark.sides))
            alike[mark.role, mark.shape, *sizes].append(mark)
    return tuple(
        replace(
            same[0],
            name=f"{number:02}",
            count=sum(mark.count for mark in same),
            paths=tuple(path for mark in same for path in mark.paths),
        )
        for number, same in enumerate(alike.values(), 1)
    )
