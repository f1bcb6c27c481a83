"""The elevation: supports, loads, bars, link zones, openings and clamps."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from beamwise.analysis.structure import PointLoad
from beamwise.report.display import Display
from beamwise.report.drawing.loads import draw_loads
from beamwise.report.drawing.view import PAGE_WIDTH, ROW, Box, Text, View, scale_for, text_width
from beamwise.report.wording import bar_size, size
from beamwise.verdict.marks import CURTAILED, Mark
from beamwise.verdict.member import Member

_SPANS_IN_A_STRIP = 2
_LONGEST, _TALLEST = PAGE_WIDTH - 12, 75.0  # that a beam is drawn, on paper
_SUPPORT, _WALL = 3.5, 2.5  # how far they are drawn beyond the beam, on paper
_LAYERS = {"links": "links", "chord links": "links", "web mesh": "side-bars"}

Stretch = tuple[float, float, str]


def _reach(member: Member) -> tuple[float, float]:
    """The ends of the beam, or of bars that run on into a fixed support."""
    xs = [x for mark in member.marks for path in mark.paths for x, _ in path]
    return min(*xs, member.ends[0]), max(*xs, member.ends[1])


def _supports(view: View, member: Member) -> None:
    structure, half, unit = member.structure, member.bearing / 2, view.scale
    (left, right), fixed = _reach(member), structure.fixed_ends
    walls = [
        (0.0, left - _WALL * unit, half),
        (structure.length, structure.length - half, right + _WALL * unit),
    ]
    for _, start, end in walls[:fixed]:
        view.box("supports", Box(start, -_SUPPORT * unit, end, member.depth + 1.2 * unit))
    for at in set(structure.centres) - {at for at, _, _ in walls[:fixed]}:
        view.box("supports", Box(at - half, -_SUPPORT * unit, at + half, 0.0))
    for at, start, end in walls[:fixed]:
        if view.shows(at):
            view.write(Text(((start + end) / 2, -(_SUPPORT + ROW) * unit), "fixed"))


def _cage(view: View, member: Member) -> None:
    if void := member.void:
        for start, end in void.stretches:
            radius = void.diameter / 2
            view.box("hidden", Box(start, void.centre - radius, end, void.centre + radius))
    for mark in sorted(member.marks, key=lambda mark: mark.item not in _LAYERS):
        for path in mark.paths:
            view.line(_LAYERS.get(mark.item, "bars"), path, width=mark.diameter)
    for at, diameter in member.openings:
        view.circle("holes", (at, member.depth / 2), diameter / 2)
    if strands := member.strands:
        mark = member.marks[0]
        half = max(0.65 * mark.diameter, 0.6 * view.scale)
        for (_, y), _ in mark.paths:
            for x in strands.clamps:
                view.line("clamps", [(x, y - half), (x, y + half)])


def _chain(view: View, stretches: Sequence[Stretch], display: Display) -> None:
    """A row of dimensions beneath all that is drawn. Notes go below if any has no room beside."""
    unit, level = view.scale, view.bounds.bottom - 5.2 * view.scale
    shown = [each for each in stretches if view.shows(each[0]) and view.shows(each[1])]
    longest = max((end - start for start, end, _ in shown), default=0.0)

    def fits(text: str, length: float) -> bool:
        return (text_width(text) + 1) * unit < length

    # "1200 links at 150" would read as a number of links.
    beside = all(
        not note.startswith("links") and fits(f"{size(display, end - start)} {note}", end - start)
        for start, end, note in shown
        if note
    )
    for start, end, note in shown:
        above, label = level + 2.5 * unit, f"{size(display, end - start)} {note * beside}".strip()
        view.dimension((start, above), (end, above), level, label)
    for start, end, note in () if beside else shown:
        tight = end - start < longest and not fits(note, end - start)
        if text := note.removeprefix("links ") if tight else note:
            view.write(Text(((start + end) / 2, level - ROW * unit), text), -1)


def _dimensions(view: View, member: Member, display: Display) -> None:
    structure, half = member.structure, member.bearing / 2
    zones = [
        (zone.start, zone.end, f"links at {size(display, zone.spacing)}")
        for zone in member.link_zones
    ]
    if len(zones) > len(structure.spans):
        _chain(view, zones, display)
    points = {x.at for loads in member.loads.values() for x in loads if isinstance(x, PointLoad)}
    for places, note in (({at for at, _ in member.openings}, "openings"), (points, "point loads")):
        if 0 < len(places) <= 20:
            gaps = list(pairwise(sorted({*structure.nodes, *places})))
            named = next((gap for gap in gaps if gap[1] in places and view.shows(gap[0])), None)
            _chain(view, [(*gap, f"to {note}" if gap == named else "") for gap in gaps], display)
    if member.void and member.void.stretches:
        voids = member.void.stretches
        places_ = sorted({*structure.nodes, *(x for stretch in voids for x in stretch)})
        gaps = list(pairwise(places_))
        _chain(view, [(*gap, "void" if gap in voids else "solid") for gap in gaps], display)
    one_spacing = len(zones) == len(structure.spans)
    links = f"; {zones[0][2]}" if one_spacing else ""
    _chain(view, [(*bay, f"span{links}") for bay in structure.bays], display)
    if len(structure.spans) == 1:
        bearing = f"overall; bearing {size(display, 2 * half)}"
        _chain(view, [(*member.ends, bearing)], display)


def _runs(mark: Mark) -> list[tuple[float, float]]:
    """Where a mark's bars start and end, with those that lie one over another counted once."""
    return sorted({(min(x for x, _ in path), max(x for x, _ in path)) for path in mark.paths})


def _named(mark: Mark, member: Member, display: Display) -> str:
    name = f"[{mark.name}] {mark.count} {bar_size(display, mark.diameter)} {mark.role}"
    if mark.role == CURTAILED and (places := len(_runs(mark))) > 1:
        name += f", {mark.count // places} at each"
    name += f", cut {size(display, mark.length)}"
    if mark.pieces > 1:
        name += f" in {mark.pieces} pieces, lapped {size(display, mark.lap)}"
    if mark.mandrel:
        name += f", bent up on a Ø{size(display, mark.mandrel)} mandrel"
    if (strands := member.strands) and mark.item == "bottom bars":
        pitch = size(display, strands.clamps[1] - strands.clamps[0]) if strands.clamps[1:] else ""
        name += f"; each {strands.fibres} fibres"
        name += f", {len(strands.clamps)} clamps at {pitch}" if pitch else ""
    return name


def _set_out(member: Member, mark: Mark) -> Iterator[tuple[float, float]]:
    """From the centre of a support to the end of a bar, unless that ends with the beam."""
    for start, end in _runs(mark):
        supports = [x for x in member.structure.centres if start < x < end]
        if supports and (mark.role == CURTAILED or start < member.ends[0]):
            yield supports[0], start
        if supports and (mark.role == CURTAILED or end > member.ends[1]):
            yield supports[-1], end


def _bars_apart(view: View, member: Member, display: Display) -> None:
    """Each bar that runs along the beam, drawn again beneath it with its mark."""
    unit, (left, _, right, _) = view.scale, view.bounds
    for item in ("top bars", "web mesh", "bottom bars"):
        for mark in member.marked(item):
            seen = [(a, b) for a, b in _runs(mark) if b > view.window[0] and a < view.window[1]]
            if not seen:
                continue
            level = view.bounds.bottom - (ROW + 3) * unit
            for start, end in seen:
                hooks = [(x, level + unit) for x in (start, end)]
                first = hooks[:1] if mark.shape == "both ends bent up" else []
                path = [*first, (start, level), (end, level), *(hooks[1:] if mark.mandrel else [])]
                if mark.shape.endswith("bent down"):
                    own, foot = mark.paths[0], level - 1.5 * unit
                    path[:0] = [(start, foot)] * (own[0][1] < own[1][1])
                    path += [(end, foot)] * (own[-1][1] < own[-2][1])
                view.line(_LAYERS.get(item, "bars"), path)
            for support, tip in _set_out(member, mark):
                if view.shows(support) and view.shows(tip):
                    above, label = level - unit, size(display, abs(tip - support))
                    view.dimension((support, above), (tip, above), level - 4.5 * unit, label)
            label = _named(mark, member, display)
            half = text_width(label) * unit / 2
            middle = (max(seen[0][0], left) + min(seen[-1][1], right)) / 2
            x = max(min(middle, right - half), left + half)
            view.write(Text((x, level + 1.8 * unit), label))


def _other_bars(member: Member, display: Display) -> Iterator[str]:
    """The links, and the bars of each opening."""
    yield "; ".join(_named(mark, member, display) for mark in member.marked("links"))
    centres = [at for at, _ in member.openings]
    for at, diameter in member.openings:
        bars = []
        for mark in (*member.marked("chord links"), *member.marked("diagonal bars")):
            middles = [(path[1][0] + path[-2][0]) / 2 for path in mark.paths]
            here = sum(min(centres, key=lambda c: abs(c - x)) == at for x in middles)
            if count := mark.count * here // max(len(middles), 1):
                bars.append(f"[{mark.name}] {count} {bar_size(display, mark.diameter)} {mark.role}")
        opening = f"Opening Ø{size(display, diameter)} at {size(display, at)}, mid-depth"
        yield f"{opening}: {', '.join(bars)}" if bars else opening
    if any(next(_set_out(member, mark), None) for mark in member.marked("top bars")):
        yield "Bars are set out from the centres of the supports"
    if len(member.structure.spans) > 1:
        overall = size(display, member.ends[1] - member.ends[0])
        yield f"{overall} overall; bearings {size(display, member.bearing)}"


def elevations(member: Member, display: Display, room: float = _LONGEST) -> list[View]:
    """A long continuous beam is drawn in strips, all at one scale."""
    nodes, (left, right) = member.structure.nodes, _reach(member)
    cuts = [left, *nodes[_SPANS_IN_A_STRIP:-1:_SPANS_IN_A_STRIP], right]
    longest = max(end - start for start, end in pairwise(cuts))
    scale = scale_for(display, (longest, room), (member.depth, _TALLEST))
    views = []
    for index, (start, end) in enumerate(pairwise(cuts)):
        window = (
            -math.inf if start == left else start - 4 * scale,
            math.inf if end == right else end + 4 * scale,
        )
        part = f", part {index + 1} of {len(cuts) - 1}" if len(cuts) > 2 else ""
        view = View(f"Elevation{part}", scale, window)
        _supports(view, member)
        view.box("concrete", Box(member.ends[0], 0.0, member.ends[1], member.depth))
        _cage(view, member)
        for cut in filter(math.isfinite, window):
            view.break_line(cut, 0.0, member.depth)
        draw_loads(view, member, display)
        _dimensions(view, member, display)
        _bars_apart(view, member, display)
        for note in filter(None, _other_bars(member, display) if end == right else ()):
            box = view.bounds
            width = max((box.right - box.left) / scale, 100.0)
            view.paragraph(note, (box.left, box.bottom - scale), width)
        view.caption()
        views.append(view)
    return views
