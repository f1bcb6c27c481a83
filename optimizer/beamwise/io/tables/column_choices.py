"""What the user says of a table's columns: `--column` renames one, and `--keep` sets it aside."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from beamwise.errors import InputError, quoted, suggestion
from beamwise.io.tables.headers import Column, is_unit, key, split_header
from beamwise.io.tables.reading import Table


def named(table: Table, name: str) -> list[Column]:
    """The columns that a user's name fits best: as written, in any case, or less their unit."""
    columns = table.columns
    return (
        [column for column in columns if column.label == name]
        or [column for column in columns if key(column.label) == key(name)]
        or [column for column in columns if key(column.name) == key(name)]
    )


def _required(table: Table, name: str, purpose: str) -> list[Column]:
    if found := named(table, name):
        return found
    hint = suggestion(name, (column.label for column in table.columns))
    raise InputError(f"{table.name}: has no column {quoted(name)} to {purpose}; {hint}")


def with_choices(
    table: Table, renames: Mapping[str, str] | None = None, keep: Iterable[str] = ()
) -> Table:
    """The table with columns renamed or kept. A new name's unit serves if the header has none."""
    if not isinstance(renames, Mapping | None):
        raise InputError('columns: expected a dict, such as {"Their name": "span"}')
    columns = list(table.columns)
    for name in [keep] if isinstance(keep, str) else keep:
        for column in _required(table, str(name), "keep"):
            columns[column.index] = replace(column, kept=True)
    for theirs, ours in (renames or {}).items():
        column, *others = _required(table, str(theirs), f"read as {ours}")
        if others:
            raise InputError(f"{table.name}: more than one column is called {quoted(theirs)}")
        if columns[column.index].kept or columns[column.index].renamed:
            raise InputError(f"{table.name}: {quoted(theirs)} is named twice by --column or --keep")
        name, unit = split_header(str(ours))
        own = column.unit if column.unit and (is_unit(column.unit) or not unit) else None
        if column.unit and not own and not _is_remark(column.unit):
            own = column.unit  # a unit that is not known must be refused, not replaced
        columns[column.index] = replace(column, name=name, unit=own or unit, renamed=True)
    return table.with_columns(columns)


def _is_remark(bracketed: str) -> bool:
    """Whether what a header has in brackets is words, such as "(left)", and not a unit."""
    units = ("ton", "met", "mil", "cent", "feet", "foot", "kilo", "hour", "min", "pound", "yard")
    return bracketed.isalpha() and len(bracketed) > 3 and not bracketed.lower().startswith(units)


def unread_note(labels: Sequence[str]) -> list[str]:
    return [f"Copied, but not read: {', '.join(labels)}"] if labels else []


def refusal(table: Table, faults: Sequence[str], doubted: Sequence[Column]) -> InputError:
    """One error for all that is wrong with a table's columns, and how to settle those in doubt."""
    listed = faults[0] if len(faults) == 1 else "".join(f"\n  - {fault}" for fault in faults)
    advice = ""
    if doubted:
        keeps = " ".join(f'--keep "{column.label}"' for column in doubted)
        advice = (
            f'\nRead a column as one of ours with --column "{doubted[0].label}=NAME", or copy it '
            f"unread, if the result does not depend on it: {keeps}"
        )
    return InputError(f"{table.name}:{' ' * (len(faults) == 1)}{listed}{advice}")
