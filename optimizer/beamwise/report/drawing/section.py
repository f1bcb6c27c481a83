"""The cross-section: bars or strands, links, void and cover."""

import math
from collections.abc import Iterator

import numpy as np

from beamwise.model.result import BarLayer
from beamwise.report.display import Display
from beamwise.report.drawing.view import ROW, Box, Text, View, scale_for
from beamwise.report.wording import bar_size, size
from beamwise.verdict.marks import CURTAILED, Mark, Point
from beamwise.verdict.member import Member

_ROOM = (48.0, 68.0)  # for the concrete, on paper
_MOST_ROOM, _THINNEST = 105.0, 20.0  # a flat or a tall section takes more, to show its bars
_LONGEST_NOTE = 46.0

Note = tuple[Point, str]


def _across(member: Member, layer: BarLayer, full: int) -> list[float]:
    """A short inner layer stands over the bars of a full one, from the sides inwards."""
    if full == 1:
        return [member.width / 2]
    places = np.linspace(layer.edge, member.width - layer.edge, full).tolist()
    return sorted(sorted(places, key=lambda x: -round(abs(x - member.width / 2)))[: layer.count])


def _spread(count: int, among: int) -> set[int]:
    """Which bars of a layer stand at the legs of the links."""
    return {round(index) for index in np.linspace(0, among - 1, min(count, among))}


def _names(marks: list[Mark]) -> str:
    return f"[{', '.join(mark.name for mark in marks)}]"


def _bars(view: View, member: Member, display: Display, face: str) -> Iterator[Note]:
    layers = [layer for layer in member.result.layers if layer.face == face]
    if not layers:
        return
    marks, total = member.marked(f"{face} bars"), sum(layer.count for layer in layers)
    short = [mark for mark in marks if mark.role == CURTAILED]
    through = marks[0].count if short else total
    whole: list[Point] = []
    curtailed: list[Point] = []
    for index, layer in enumerate(layers):
        for place, x in enumerate(_across(member, layer, layers[0].count)):
            runs = not short or (index == 0 and place in _spread(through, layer.count))
            view.circle("bars" if runs else "short-bars", (x, layer.height), layer.diameter / 2)
            (whole if runs else curtailed).append((x, layer.height))
    name = f"{bar_size(display, layers[0].diameter)} {layers[0].material}"
    stacked = ""
    if len(layers) > 1:
        counts = "+".join(str(layer.count) for layer in layers)
        pitch = size(display, abs(layers[1].height - layers[0].height))
        lead = "; all top bars" if short else ","
        stacked = f"{lead} in layers of {counts} at {pitch}\N{NO-BREAK SPACE}centres"
    if short and curtailed:
        # Its leader leaves from below, so that it does not seem to point at a neighbour.
        x, y = min(curtailed, key=lambda bar: (bar[1], -bar[0]))
        turn = (x, y - layers[0].diameter / 2 - ROW * view.scale)
        view.line("dimensions", [(x, y - layers[0].diameter / 2), turn])
        yield max(whole), f"{_names(marks[:1])} {through} {name}"
        yield turn, f"{_names(short)} {total - through} {name} over supports only{stacked}"
    else:
        strands = " strands" if member.strands and face == "bottom" else ""
        yield max(whole), f"{_names(marks)} {total} {name}{strands}{stacked}"


def _arc(centre: Point, radius: float, start: int, end: int) -> list[Point]:
    """Anticlockwise, in degrees."""
    turns = map(math.radians, range(start, end + 1, 15))
    return [(centre[0] + radius * math.cos(t), centre[1] + radius * math.sin(t)) for t in turns]


def _closed_link(box: Box, radius: float, hook: float) -> list[Point]:
    """Along its axis, from hook to hook. Both hooks turn round the top left bar."""
    radius = min(radius, (box.right - box.left) / 2, (box.top - box.bottom) / 2)
    inner = Box(box.left + radius, box.bottom + radius, box.right - radius, box.top - radius)
    first, second, third, hooked = inner.corners
    path = _arc(hooked, radius, 45, 180)
    for centre, start in ((first, 180), (second, 270), (third, 0)):
        path += _arc(centre, radius, start, start + 90)
    path += _arc(hooked, radius, 90, 225)
    reach = min(hook / 2, inner.right - inner.left, inner.top - inner.bottom)
    start_tip, end_tip = ((x + reach, y - reach) for x, y in (path[0], path[-1]))
    return [start_tip, *path, end_tip]


def _hooked_leg(middle: float, box: Box, radius: float, hook: float) -> list[Point]:
    """Along its axis. It stands beside a lone top and bottom bar, and turns round each."""
    top, bottom = (middle, box.top - radius), (middle, box.bottom + radius)
    tail = min(hook / 2, (top[1] - bottom[1]) / 3)
    path = [*_arc(top, radius, 0, 180), *_arc(bottom, radius, 180, 360)]
    return [(middle + radius, top[1] - tail), *path, (middle + radius, bottom[1] + tail)]


def _links(view: View, member: Member, display: Display) -> Iterator[Note]:
    links, marks = member.result.design.links, member.marked("links")
    if not links or not marks:
        return
    thick = marks[0].diameter
    inset = min(member.cover + thick / 2, member.width / 2, member.depth / 2)
    box = Box(inset, inset, member.width - inset, member.depth - inset)
    radius = (thick + min(layer.diameter for layer in member.result.layers)) / 2
    if marks[0].shape != "closed link":
        middle = member.width / 2
        view.line("links", _hooked_leg(middle, box, radius, marks[0].sides[2]), width=thick)
        note = f"{_names(marks)} {bar_size(display, thick)} links, 1 leg"
        yield (middle - radius, member.depth / 2), note
        return
    view.line("links", _closed_link(box, radius, marks[0].sides[2]), width=thick)
    for x in np.linspace(box.left, box.right, links.legs)[1:-1].tolist():
        view.line("links", [(x, box.bottom), (x, box.top)], width=thick)
    note = f"{_names(marks)} {bar_size(display, thick)} links, {max(links.legs, 2)} legs"
    yield (box.right, 0.6 * member.depth), note


def _side_bars(view: View, member: Member, display: Display) -> Iterator[Note]:
    links = member.marked("links")
    for mark in member.marked("web mesh"):
        inset = member.cover + (links[0].diameter if links else 0.0) + mark.diameter / 2
        heights = [path[0][1] for path in mark.paths]
        for y in heights:
            for x in (inset, member.width - inset):
                view.circle("side-bars", (x, y), mark.diameter / 2)
        note = f"[{mark.name}] {len(heights)} {bar_size(display, mark.diameter)} each face"
        note += f", at {size(display, heights[1] - heights[0])}" if heights[1:] else ""
        yield (member.width - inset, heights[len(heights) // 3]), note


def _void(view: View, member: Member, display: Display) -> Iterator[Note]:
    if void := member.void:
        view.circle("holes", (member.width / 2, void.centre), void.diameter / 2)
        note = f"Void Ø{size(display, void.diameter)}, "
        note += f"centre {size(display, void.centre)} above the soffit"
        yield ((member.width + void.diameter) / 2, void.centre), note


def _cover(view: View, member: Member, display: Display) -> None:
    """Too thin to dimension at this scale, so it is marked, up to the steel, and named."""
    unit, cover = view.scale, member.cover
    above = member.depth + 2 * unit
    steel = max(layer.height for layer in member.result.layers)
    view.line("dimensions", [(0.0, member.depth), (0.0, above + unit)])
    view.line("dimensions", [(cover, steel), (cover, above + unit)])
    view.line("dimensions", [(-unit, above), (cover + 2 * unit, above)])
    lone = member.result.design.bottom.count == 1
    to = "links" if member.marked("links") else "bars"
    note = f"cover {size(display, cover)} to {to}, {'at least' if lone else 'all round'}"
    view.write(Text((cover + 2.8 * unit, above - 0.3 * unit), note, "start"))


def section(member: Member, display: Display) -> View:
    width, depth = member.width, member.depth
    wide = min(max(_ROOM[0], _THINNEST * width / depth), _MOST_ROOM)
    tall = min(max(_ROOM[1], _THINNEST * depth / width), _MOST_ROOM)
    view = View("Section", scale_for(display, (width, wide), (depth, tall)))
    unit = view.scale
    view.box("concrete", Box(0, 0, width, depth))
    notes = [
        *_void(view, member, display),
        *_links(view, member, display),
        *_side_bars(view, member, display),
        *_bars(view, member, display, "bottom"),
        *_bars(view, member, display, "top"),
    ]
    view.dimension((0, -unit), (width, -unit), -6 * unit, display.size(member.result.design.width))
    effective = member.result.effective_depth_mm
    from_soffit = not member.structure.sags
    ends = (0.0, effective) if from_soffit else (depth - effective, depth)
    label = f"d = {size(display, effective)}"
    view.dimension((-unit, ends[0]), (-unit, ends[1]), -3 * unit, label, upright=True)
    view.dimension((-unit, 0), (-unit, depth), -8.5 * unit, size(display, depth), upright=True)
    _cover(view, member, display)
    view.annotate(notes, width, _LONGEST_NOTE)
    view.caption()
    return view
