"""A terminal that shows users' text as it is: never as markup, never as control codes."""

import re
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text


def printable(text: str) -> str:
    """The text with control characters spelled out. Line breaks stay."""
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


def message(text: str) -> str:
    """`printable`, for standard error. Later lines are indented, so none passes for a message."""
    return re.sub(r"\n(?=\S)", "\n  ", printable(text))


class _LiteralConsole(Console):
    # Every string that is printed, in a table's cell or title too, passes through here.
    def render_str(self, text: str, **options: Any) -> Text:
        options |= {"markup": False, "emoji": False, "highlight": False}
        return super().render_str(printable(text), **options)


def console(*, stderr: bool = False) -> Console:
    """A console for plain strings. For colour, use `styled`, or a column's or row's style."""
    return _LiteralConsole(stderr=stderr, markup=False, emoji=False, highlight=False)


def styled(text: str, style: str) -> Text:
    """Text in a rich style, such as "bold red"."""
    return Text(printable(text), style=style)


def table(*headers: str, title: str | None = None, right: tuple[str, ...] = ()) -> Table:
    """A compact table that folds long cells and cuts none. Headers in `right` align right."""
    grid = Table(
        title=title,
        title_justify="left",
        title_style="bold",
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
        collapse_padding=True,
    )
    for header in headers:
        grid.add_column(header, justify="right" if header in right else "left", overflow="fold")
    return grid
