"""Finding the table of readings in a testing machine's export.

An export has a preamble, perhaps a table of results, the channels' names and units, and then the
readings.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, islice
from pathlib import Path

from beamwise.errors import InputError
from beamwise.io.tables.numerals import measurement
from beamwise.io.tables.reading import read_workbook
from beamwise.io.tables.records import Record, loose_records
from beamwise.io.text import decode, read_bytes
from beamwise.studies.load_record.channels import (
    UNITS,
    Channel,
    candidates,
    channels_of,
    gives_units,
    named,
)

LIMIT_BYTES = 100_000_000
_LONGEST_PREAMBLE = 500  # rows of text in one stretch that are searched for the channels' names
_DELIMITERS = "\t;,| "
_USUAL_NAMES = (
    "load",
    "force",
    "displacement",
    "deflection",
    "extension",
    "stroke",
    "time",
    "standard force",
    "standard travel",
    "standardkraft",
    "standardweg",
)
PLAIN_NUMBER = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]{1,3})?")
Choices = Mapping[str, tuple[str, str | None]]


@dataclass
class Block:
    """The rows under one row of names. `restarts` are the lines where the names come again."""

    head: Record
    channels: list[Channel]
    rows: list[Record] = field(default_factory=list)
    restarts: list[int] = field(default_factory=list)


def find_block(path: Path, choices: Choices) -> tuple[Block, str | None, list[str]]:
    """The longest table that names both channels, its delimiter, and notes on the rest."""
    name, first = str(path), None
    for records, delimiter, notes in _splits(read_bytes(path, LIMIT_BYTES), name):
        if blocks := _blocks(records, choices):
            block = max(blocks, key=lambda each: sum(map(has_numbers, each.rows)))
            notes += [
                f"{name}, line {each.head.line}: this shorter table is left out"
                for each in blocks
                if each is not block and any(map(has_numbers, each.rows))
            ]
            return block, delimiter, notes
        first = first or records
    # No row names both channels. Reading under the likeliest one says what it lacks.
    return _likeliest_block(first or [], name), None, []


def _splits(content: bytes, name: str) -> Iterator[tuple[list[Record], str | None, list[str]]]:
    """The file's rows, its delimiter and notes, for each way to split it, the likeliest first."""
    if workbook := read_workbook(content, name, _USUAL_NAMES):
        records, notes = workbook
        yield records, None, notes
        return
    text, guessed = decode(content, name)
    sample = "\n".join(text[-100_000:].split("\n")[-300:])
    fits = {each: sum(map(has_numbers, loose_records(sample, each))) for each in _DELIMITERS}
    for rank, delimiter in enumerate(sorted(fits, key=lambda each: -fits[each])):
        if fits[delimiter] or not rank:
            notes = [f"{name}: is not UTF-8; read it as {guessed}"] if guessed else []
            yield loose_records(text, delimiter), delimiter, notes


def is_number(cell: str) -> bool:
    return bool(PLAIN_NUMBER.fullmatch(cell) or measurement(cell))


def has_numbers(record: Record) -> bool:
    return len(list(islice(filter(is_number, record.cells), 2))) == 2


def _blocks(records: Sequence[Record], choices: Choices) -> list[Block]:
    blocks: list[Block] = []
    for numeric, group in groupby(records, has_numbers):
        rows = list(group)
        found = None if numeric else _heading(rows[-_LONGEST_PREAMBLE:], choices)
        # A note such as "load held, displacement creeping" names both channels too.
        if found and blocks and not _has_units(found) and found.head.cells != blocks[-1].head.cells:
            begun = _has_units(blocks[-1]) and any(map(has_numbers, blocks[-1].rows))
            numbered = any(theirs.isdigit() for theirs, _ in choices.values())
            found = None if begun or (numbered and len(blocks[-1].rows) > 2) else found
        if blocks:
            blocks[-1].rows += [row for row in rows if not found or row.line < found.head.line]
        if found is None:
            continue
        if blocks and blocks[-1].channels == found.channels:
            blocks[-1].restarts.append(found.head.line)
            blocks[-1].rows += found.rows
        elif blocks and blocks[-1].head.cells == found.head.cells and not _has_units(found):
            blocks[-1].restarts.append(found.head.line)
        else:
            blocks.append(found)
    return blocks


def _has_units(block: Block) -> bool:
    return any(channel.unit for channel in block.channels)


def _headings(rows: Sequence[Record]) -> Iterator[Block]:
    """Each row of text as if it held the names, with the units from a row just below it."""
    for place, row in enumerate(rows):
        if sum(map(bool, row.cells)) < 2:
            continue
        near = range(place + 1, min(place + 4, len(rows)))
        below = next((each for each in near if gives_units(rows[each].cells)), None)
        channels = channels_of(row.cells, () if below is None else rows[below].cells)
        yield Block(row, channels, list(rows[(below or place) + 1 :]))


def _heading(rows: Sequence[Record], choices: Choices) -> Block | None:
    """The row of a stretch of text that best names both channels, if any does."""
    scored = []
    for block in _headings(rows):
        found = [
            (5, named(block.channels, choices[role][0]))
            if role in choices
            else candidates(block.channels, role)
            for role in UNITS
        ]
        (load_score, loads), (displacement_score, displacements) = found
        if loads and displacements and len({*loads, *displacements}) > 1:
            units = bool(loads[0].unit) + bool(displacements[0].unit)
            score = (units, load_score + displacement_score, not gives_units(block.head.cells))
            scored.append((score, block.head.line, block))
    return max(scored, key=lambda each: each[:2])[2] if scored else None


def _likeliest_block(records: Sequence[Record], name: str) -> Block:
    if not records:
        raise InputError(f"{name}: is empty; expected the channels' names and their readings")
    start = next((i for i, row in enumerate(records) if has_numbers(row)), len(records))
    if start == len(records):
        raise InputError(f"{name}: has no row with two numbers; expected load and displacement")
    headings = list(_headings(records[:start][-_LONGEST_PREAMBLE:]))
    if not headings:
        raise InputError(
            f"{name}: has no row of column names above its readings; "
            "expected names such as load (kN) and displacement (mm)"
        )
    block = max(headings, key=lambda each: len(each.channels))
    return replace(block, rows=list(records[start:]))
