"""The raw rows of an xlsx workbook."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing
from itertools import islice
from operator import attrgetter
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.cell import get_column_letter, range_boundaries

from beamwise.errors import InputError, first_few
from beamwise.io.tables.records import (
    HEADER_WITHIN,
    LIMIT_COLUMNS,
    Record,
    find_header,
    within_limits,
)

LIMIT_UNPACKED_BYTES = 200_000_000
_LAST_SHEET_ROW = 1_048_576
_NO_VALUE = (
    "is a formula with no saved result, in cell {}; open the file in a spreadsheet program, "
    "recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it again, or type the number"
)
_MOST_NAMED = 10
_DATE = "is a date or time: the spreadsheet may have converted a number; format the cell as Number"


def workbook_records(
    content: bytes, name: str, expect: Sequence[str], sheet: str | None
) -> tuple[list[Record], list[str]]:
    """The rows of the named sheet, or of the one that best fits `expect`, and any notes."""
    try:
        with ExitStack() as stack, warnings.catch_warnings():
            archive = stack.enter_context(zipfile.ZipFile(io.BytesIO(content)))
            # openpyxl warns of styles and extensions that it drops; none holds a value.
            warnings.simplefilter("ignore")
            if sum(member.file_size for member in archive.infolist()) > LIMIT_UNPACKED_BYTES:
                raise InputError(f"{name}: unpacks to over {LIMIT_UNPACKED_BYTES / 1e6:g} MB")
            values, formulas = (
                stack.enter_context(closing(_opened(content, data_only=data_only)))
                for data_only in (True, False)
            )

            def xml(title: str) -> bytes:
                return archive.read(values[title]._worksheet_path)

            calculated = _was_calculated(archive)

            def rows(title: str) -> Iterator[Record]:
                found = _rows(values[title], formulas[title], calculated)
                return islice(found, _last_row(xml(title)))

            title, notes = _choose_sheet(values, rows, name, expect, sheet)
            records = within_limits(rows(title), name)
            unseen = _hidden(records, xml(title)) + _fill_merged(records, xml(title))
            return records, notes + [f"{name}: {note}" for note in unseen]
    except InputError:
        raise
    except Exception as error:  # A damaged workbook raises any of a dozen types.
        raise InputError(
            f"{name}: is damaged, or is not an xlsx workbook; save it as xlsx or CSV"
        ) from error


def _opened(content: bytes, *, data_only: bool) -> Any:
    return load_workbook(io.BytesIO(content), read_only=True, data_only=data_only, keep_links=False)


def _was_calculated(archive: zipfile.ZipFile) -> bool:
    """Whether a formula's saved 0 is a result. Scripts save 0, and ask for a calculation."""
    parts = [name for name in archive.namelist() if name.endswith("workbook.xml")]
    settings = re.search(rb"[<:]calcPr\b[^>]*", archive.read(parts[0])) if parts else None
    pending = rb'fullCalcOnLoad="(?:1|true)"|calc(?:OnSave|Completed)="(?:0|false)"'
    return settings is not None and not re.search(pending, settings[0])


def _choose_sheet(
    values: Any,
    rows: Callable[[str], Iterator[Record]],
    name: str,
    expect: Sequence[str],
    wanted: str | None,
) -> tuple[str, list[str]]:
    titles = [sheet.title for sheet in values.worksheets]
    if wanted is not None:
        for title in titles:
            if title.casefold() == wanted.casefold():
                return title, []
        raise InputError(f"{name}: has no sheet {wanted!r}; it has {', '.join(map(repr, titles))}")
    fits = {}
    for title in titles:
        if values[title].sheet_state == "visible":
            filled = (row for row in rows(title) if any(row.cells))
            if top := list(islice(filled, HEADER_WITHIN)):
                fits[title] = (find_header(top, expect)[1], any(row.exact for row in top))
    chosen = max(fits, key=fits.__getitem__, default=titles[0])
    others = ", ".join(repr(title) for title in fits if title != chosen)
    return chosen, [f"{name}: read the sheet {chosen!r}, and not {others}"] if others else []


def _last_row(sheet_xml: bytes) -> int:
    """A row below which there is only formatting, which may run on for a million rows."""
    # The ends of a value, an inline text and a formula, and the start of a shared formula.
    end = max(sheet_xml.rfind(mark) for mark in (b"v>", b"is>", b"f>", b"<f ", b":f "))
    below = re.compile(rb'[<:]row r="([0-9]{1,7})"').search(sheet_xml, max(end, 0))
    return min(int(below[1]), _LAST_SHEET_ROW) if below else _LAST_SHEET_ROW


def _rows(values: Any, formulas: Any, calculated: bool) -> Iterator[Record]:
    # Some programs record a wrong size, which would hide rows.
    values.reset_dimensions()
    formulas.reset_dimensions()
    pairs = zip(values.iter_rows(), formulas.iter_rows(), strict=True)
    for line, (cells, sources) in enumerate(pairs, start=1):
        record = Record(line, [])
        # One formatted cell at the sheet's edge gives a row 16,384 cells, nearly all empty.
        width = None if any(map(attrgetter("value"), sources[LIMIT_COLUMNS:])) else LIMIT_COLUMNS
        for cell, source in zip(cells[:width], sources[:width], strict=True):
            _append(record, cell, source, calculated)
        while record.cells and not record.cells[-1]:
            record.cells.pop()
        yield record


def _append(record: Record, cell: Any, source: Any, calculated: bool) -> None:
    index, value = len(record.cells), cell.value
    if source.data_type == "f" and value == 0 and not calculated:
        value = None
    if value is None:
        text = ""
        # A formula whose result is empty text is saved with the type "str".
        if source.data_type == "f" and cell.data_type != "str":
            text = str(getattr(source.value, "text", source.value))
            record.faults[index] = _NO_VALUE.format(source.coordinate)
    elif isinstance(value, bool):
        text = str(value).upper()
    elif isinstance(value, int | float):
        record.exact.add(index)
        as_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        text = f"{100 * value:.15g}%" if as_percent else f"{value:.15g}"
    elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        text, record.faults[index] = str(value).removesuffix(" 00:00:00"), _DATE
    else:
        text = str(value).strip()
    record.cells.append(text)


def _hidden(records: list[Record], sheet_xml: bytes) -> list[str]:
    """Notes on the hidden rows and columns that hold something."""
    lines, columns = set(), set[int]()
    for kind, tag in re.findall(rb'[<:](row|col) ([^>]*\bhidden="(?:1|true)"[^>]*)', sheet_xml):
        numbers = {name: int(text) for name, text in re.findall(rb'(\w+)="([0-9]{1,7})"', tag)}
        if kind == b"row":
            lines.add(numbers.get(b"r"))
        else:
            last = min(numbers.get(b"max", 0), LIMIT_COLUMNS)
            columns.update(range(max(numbers.get(b"min", 1), 1), last + 1))
    found: dict[str, Sequence[object]] = {
        "rows": [record.line for record in records if record.line in lines],
        "columns": [
            get_column_letter(number)
            for number in sorted(columns)
            if any(any(record.cells[number - 1 : number]) for record in records)
        ],
    }
    return [
        f"hidden {kind} were read like the others: {first_few(each, _MOST_NAMED)}"
        for kind, each in found.items()
        if each
    ]


def _fill_merged(records: list[Record], sheet_xml: bytes) -> list[str]:
    """Give each row the value of a cell merged down over it, and return a note on merged cells."""
    merged = []
    position = {record.line: index for index, record in enumerate(records)}
    for span in re.findall(rb'mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"', sheet_xml):
        left, top, _, bottom = (bound or 0 for bound in range_boundaries(span.decode()))
        column = left - 1
        if top not in position or column >= len(records[position[top]].cells):
            continue
        first = records[position[top]]
        merged.append(span.decode())
        for record in records[position[top] + 1 : position[top] + 1 + bottom - top]:
            if record.line <= bottom:
                record.cells += [""] * (left - len(record.cells))
                record.cells[column] = first.cells[column]
                record.exact |= first.exact & {column}
                if column in first.faults:
                    record.faults[column] = first.faults[column]
    note = "merged cells were read for each of their rows, but for their first column only"
    return [f"{note}: {first_few(merged, _MOST_NAMED)}"] if merged else []
