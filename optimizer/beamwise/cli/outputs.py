"""What commands write: JSON, `--out`, `--plot`, and the faults of a table's rows."""

import json
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import click

from beamwise.errors import InputError

_MOST_ERRORS = 50
# A list that holds only numbers. Text never matches, since JSON escapes its line breaks.
_NUMBERS = re.compile(r"\[\n[-+.,0-9e \n]+\]")


def _json_text(document: Mapping[str, Any]) -> str:
    """Indented JSON, with each list of numbers, such as a point of a bar's path, on one line."""
    text = json.dumps(document, indent=2, allow_nan=False)
    return _NUMBERS.sub(lambda found: f"[{' '.join(found[0][1:-1].split())}]", text)


def print_json(document: Mapping[str, Any]) -> None:
    click.echo(_json_text(document))


def refuse_outputs(
    inputs: Sequence[Path],
    *,
    out: Path | None = None,
    plots: Sequence[Path | None] = (),
    lcax: Path | None = None,
) -> None:
    """Refuse, before any work, what could not be written or would be written twice."""
    from beamwise.io.files import refuse_other_suffix, refuse_unwritable
    from beamwise.io.tables.writing import SUFFIXES
    from beamwise.report.pictures import refuse_unplottable

    if out:
        refuse_unwritable(out, inputs)
        refuse_other_suffix(out, (*SUFFIXES, ".json"))
    for plot in filter(None, plots):
        refuse_unplottable(plot, inputs)
    if lcax:
        from beamwise.io.lcax_export import refuse_unexportable

        refuse_unexportable(lcax, inputs)
    refuse_shared([out, *plots, lcax])


def refuse_shared(outputs: Iterable[Path | None]) -> None:
    taken = set()
    for path in filter(None, outputs):
        if os.path.realpath(path) in taken:
            raise InputError(f"{path}: is named for two outputs; give each its own file")
        taken.add(os.path.realpath(path))


def write_out(
    path: Path | None,
    document: Callable[[], Mapping[str, Any]],
    table: Callable[[], tuple[Sequence[str], Iterable[Sequence[object]]]],
    inputs: Sequence[Path],
) -> None:
    """Write `--out`, if it was given: the document as .json, or else the header and rows."""
    from beamwise.io.files import write_text
    from beamwise.io.tables.writing import write_table

    if path and path.suffix.lower() == ".json":
        write_text(path, _json_text(document()) + "\n", inputs)
    elif path:
        write_table(path, *table(), inputs)


def report_rows(errors: Sequence[str], warnings: Sequence[str] = ()) -> None:
    """Report on standard error, and exit with status 2 if any row was bad."""
    from beamwise.report.console import message

    for warning in warnings:
        click.echo(f"Warning: {message(warning)}", err=True)
    for error in errors[:_MOST_ERRORS]:
        click.echo(f"Error: {message(error)}", err=True)
    if len(errors) > _MOST_ERRORS:
        click.echo(f"Error: {len(errors) - _MOST_ERRORS} more rows are bad", err=True)
    if errors:
        click.get_current_context().exit(2)
