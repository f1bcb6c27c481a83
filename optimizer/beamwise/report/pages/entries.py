"""What the studies' pages share: the rows of their list of designs, and embedded pictures."""

import base64
from collections.abc import Sequence
from typing import TYPE_CHECKING

from beamwise.model.result import Result
from beamwise.report.display import Display
from beamwise.report.pages.designs import design_cells
from beamwise.report.pages.page import Entry
from beamwise.report.pages.scatter import Point
from beamwise.report.pictures import png

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def embedded_picture(description: str, drawn: "Figure") -> tuple[str, str]:
    """A picture's description, and its PNG as a data address."""
    return description, f"data:image/png;base64,{base64.b64encode(png(drawn, 100)).decode()}"


def entry_of(label: str, result: Result | None, display: Display, note: str) -> Entry:
    """One row of a page's list of designs."""
    return Entry(label, result, [*(design_cells(result, display) if result else []), note])


def first_to_show(entries: Sequence[Entry]) -> int | None:
    """The first design that passes, or else the first of any kind."""
    designs = [(not e.result.passes, index) for index, e in enumerate(entries) if e.result]
    return min(designs)[1] if designs else None


def passing_points(entries: Sequence[Entry]) -> list[Point]:
    """A point of the scatter plot for each entry that passes."""
    return [
        Point(index, entry.label, entry.result)
        for index, entry in enumerate(entries)
        if entry.result and entry.result.passes
    ]
