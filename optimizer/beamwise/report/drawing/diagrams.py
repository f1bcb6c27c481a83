"""Moment, shear and deflection along the beam, against capacity."""

import math
from collections.abc import Sequence
from copy import deepcopy
from typing import NamedTuple

import numpy as np

from beamwise.analysis.structure import Structure
from beamwise.arrays import Floats
from beamwise.report.display import Display
from beamwise.report.drawing.view import PAGE_WIDTH, ROW, Box, Text, View, text_width
from beamwise.verdict.envelopes import Envelope, Level
from beamwise.verdict.marks import Point
from beamwise.verdict.member import Member

_WIDTH, _HEIGHT = PAGE_WIDTH - 12, 26.0
_STRAIGHT = 0.03  # a point this near the line through its neighbours is not drawn
# Title; unit and its size in N and mm; which way is positive; what the dashed line is.
_KINDS = {
    "moment": ("Design moment", "kN*m", 1e6, -1, "resistance"),
    "shear": ("Design shear", "kN", 1e3, 1, "resistance"),
    "deflection": ("Long-term deflection", "mm", 1.0, -1, "limit"),
}
_SECTION_ONLY = (
    "Resistances are those of the section. Buckling, struts and ties, and anchorage are checked "
    "apart, and may govern."
)
_WAYS = {
    "moment": ("sagging (drawn below)", "hogging (drawn above)"),
    "shear": ("positive", "negative"),
    "deflection": ("down", "up"),
}


def _thinned(x: Floats, y: Floats) -> list[Point]:
    """The Ramer-Douglas-Peucker simplification of a curve."""
    kept, pending = {0, len(x) - 1}, [(0, len(x) - 1)]
    while pending:
        first, last = pending.pop()
        dx, dy = x[last] - x[first], y[last] - y[first]
        off = np.abs(dy * (x[first:last] - x[first]) - dx * (y[first:last] - y[first]))
        if last > first + 1 and off.max() > _STRAIGHT * np.hypot(dx, dy):
            middle = first + int(off.argmax())
            kept.add(middle)
            pending += [(first, middle), (middle, last)]
    return [(float(x[index]), float(y[index])) for index in sorted(kept)]


class Diagram(NamedTuple):
    """Its words stand apart from its view, so that a narrow page can wrap them."""

    view: View
    note: str

    def lettered(self) -> View:
        view = deepcopy(self.view)
        view.write(Text((0.0, view.bounds.top + 0.5 * ROW), view.title, "start", bold=True))
        if self.note:
            view.paragraph(self.note, (0.0, view.bounds.bottom - 1), _WIDTH)
        return view


def _supports(view: View, structure: Structure) -> None:
    fixed = (0.0, structure.length)[: structure.fixed_ends]
    for at in structure.centres:
        x = at / structure.length * _WIDTH
        if at in fixed:
            view.box("supports", Box(x - 1.6 * (at == 0), -3.0, x + 1.6 * (at > 0), 3.0))
        else:
            view.line("supports", [(x, 0.0), (x - 1.1, -1.9), (x + 1.1, -1.9)], closed=True)


def _stepped(levels: Sequence[Level]) -> list[list[Point]]:
    """Levels that meet, on one side of the axis, as one line."""
    lines: list[list[Point]] = []
    for start, end, value in levels:
        if not (lines and math.isclose(lines[-1][-1][0], start) and lines[-1][-1][1] * value > 0):
            lines.append([])
        lines[-1] += [(start, value), (end, value)]
    return lines


def _diagram(member: Member, envelope: Envelope, display: Display) -> Diagram:
    title, unit, per, sense, limit = _KINDS[envelope.effect]
    view, length = View(title), member.structure.length
    sides = [side for side, curve in ((1, envelope.greatest), (-1, envelope.least)) if curve.any()]
    levels = [each for each in envelope.capacities if np.sign(each.value) in (0, *sides)]
    values = [0.0, envelope.greatest.max(), envelope.least.min(), *(x.value for x in levels)]
    rise = sense * _HEIGHT / ((max(values) - min(values)) or 1.0)

    def place(x: float, value: float) -> Point:
        return float(x / length * _WIDTH), float(value * rise)

    def say(value: float) -> str:
        return display.amount(abs(value) / per, unit)

    for curve in (envelope.greatest, envelope.least):
        if curve.any():
            points = _thinned(envelope.x / length * _WIDTH, curve * rise)
            view.line("demand", [(0.0, 0.0), *points, (_WIDTH, 0.0)], closed=True)
    view.line("forces", [(0.0, 0.0), (_WIDTH, 0.0)])
    _supports(view, member.structure)
    peaks, largest = [], max(values[1], -values[2])
    for curve, way in zip((envelope.greatest, envelope.least), _WAYS[envelope.effect], strict=True):
        peak = int(np.abs(curve).argmax())
        if abs(curve[peak]) > 1e-3 * largest:
            view.circle("links", place(envelope.x[peak], curve[peak]), 0.6)
            peaks.append(f"{say(curve[peak])} {way}")
    view.title = f"{title}: at most {', '.join(peaks) or say(0.0)}"
    for line in _stepped(levels):
        view.line("capacity", (place(*point) for point in line))
    named = set()
    for start, end, value in sorted(levels, key=lambda level: level.start - level.end):
        key, label = (say(value), envelope.effect != "shear" and value < 0), f"{limit} {say(value)}"
        x, y = place((start + end) / 2, value)
        if (end - start) / length * _WIDTH < text_width(label):
            # No room in its notch, so it goes beyond the rest of the line.
            outermost = max((each.value for each in levels if each.value * value >= 0), key=abs)
            label, y = say(value), place(0.0, outermost)[1]
        if key not in named:
            edge = text_width(label) / 2
            spot = (min(max(x, edge), _WIDTH - edge), y + 1.2 if y > 0 else y - 3.8)
            view.write(Text(spot, label), 1 if y > 0 else -1)
            named.add(key)
    # An invisible margin keeps the three diagrams aligned, whatever their labels.
    view.line("margin", [(-3.0, 0.0), (_WIDTH + 3.0, 0.0)])
    if envelope.checked is None:
        return Diagram(view, _SECTION_ONLY if envelope.effect == "moment" else "")
    return Diagram(
        view,
        f"Checked for {say(envelope.checked)}, one effective depth from the face of the support; "
        "web crushing is checked for the peak.",
    )


def diagrams(member: Member, display: Display) -> list[Diagram]:
    return [_diagram(member, envelope, display) for envelope in member.envelopes]
