"""A sketch of each bent bar, with its outside dimensions. Not to scale."""

from typing import NamedTuple

from beamwise.report.display import Display
from beamwise.report.drawing.view import ROW, Align, Text, View
from beamwise.report.wording import bar_size, size
from beamwise.verdict.marks import Mark, Point
from beamwise.verdict.member import Member

_CELL = (42.0, 30.0)  # on paper


class _Sketch(NamedTuple):
    path: tuple[Point, ...]
    labels: tuple[tuple[Point, Align], ...]  # of A, B and C


_UNDER: tuple[Point, Align] = ((18.0, -3.2), "middle")
_LEFT: tuple[Point, Align] = ((3.2, 3.5), "start")
_RIGHT: tuple[Point, Align] = ((32.8, 3.5), "end")
_TROUGH = _Sketch(((2, 8), (2, 1), (3, 0), (33, 0), (34, 1), (34, 8)), (_UNDER, _LEFT, _RIGHT))
_SKETCHES = {
    "both ends bent up": _TROUGH,
    "both ends bent across": _TROUGH,
    "one end bent up": _Sketch(_TROUGH.path[2:], (_UNDER, _RIGHT)),
    "one end bent down": _Sketch(
        ((2, 8), (33, 8), (34, 7), (34, 0)), (((18, 9.2), "middle"), _RIGHT)
    ),
    "both ends bent down": _Sketch(
        ((2, 0), (2, 7), (3, 8), (33, 8), (34, 7), (34, 0)), (((18, 9.2), "middle"), _LEFT, _RIGHT)
    ),
    "closed link": _Sketch(
        (
            *((17.6, 9.6), (15.2, 12), (13.6, 12), (13, 11.4), (13, 0), (22, 0), (22, 12)),
            *((13.6, 12), (13, 11.4), (13, 9.8), (15.4, 7.4)),
        ),
        (_UNDER, ((23.2, 5), "start"), ((11.8, 9), "end")),
    ),
    "leg, hooked at both ends": _Sketch(
        ((19, 9), (16, 12), (15, 11), (15, 1), (16, 0), (19, 3)),
        (((13.8, 5), "end"), ((20.2, 9), "start"), ((20.2, 1), "start")),
    ),
    "cranked at 45 degrees": _Sketch(
        ((2, 0), (13, 0), (23, 10), (34, 10)),
        (((7.5, -3.2), "middle"), ((19.5, 3), "start"), ((28.5, 11.2), "middle")),
    ),
}


def _draw(view: View, mark: Mark, corner: Point, display: Display) -> None:
    def placed(point: Point) -> Point:
        return (corner[0] + point[0]) * view.scale, (corner[1] + point[1]) * view.scale

    sketch = _SKETCHES[mark.shape]
    view.line("sketches", map(placed, sketch.path))
    for letter, side, (at, align) in zip("ABC", mark.sides, sketch.labels, strict=False):
        view.write(Text(placed(at), f"{letter} {size(display, side)}", align))
    name = f"[{mark.name}] {mark.count} {bar_size(display, mark.diameter)}"
    for row, line in enumerate((f"{name}, cut {size(display, mark.length)}", mark.shape)):
        view.write(Text(placed((18, -7.5 - row * ROW)), line), -1)


def bent_bars(member: Member, display: Display, across: int, scale: float = 1.0) -> list[View]:
    """None where every bar is straight. `scale` matches the lettering to other views in CAD."""
    if not (bent := [mark for mark in member.marks if mark.shape != "straight"]):
        return []
    view = View("Bent bars", scale)
    for index, mark in enumerate(bent):
        row, column = divmod(index, across)
        _draw(view, mark, (column * _CELL[0], -row * _CELL[1]), display)
    view.caption(to_scale=False)
    return [view]
