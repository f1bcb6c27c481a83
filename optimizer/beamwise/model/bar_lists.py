"""Further bars and link zones as one line of text, such as "top 2T16 from 5.2 m to 9.1 m"."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from beamwise.errors import InputError, quoted
from beamwise.model.bar_names import bars_named
from beamwise.model.design import FurtherBars, LinkZone
from beamwise.model.lists import share_unit
from beamwise.units import Quantity, magnitude_in

_STRETCH = r"(?: from (?P<from>.+?))?(?: to (?P<to>.+?))?"
_BARS = re.compile(
    rf"(?P<face>bottom|top):? (?P<bars>.+?){_STRETCH}(?:,? (?:in )?layer (?P<layer>[0-9]+))?",
    re.IGNORECASE,
)
_ZONE = re.compile(rf"(?:@ ?|at )?(?P<spacing>.+?){_STRETCH}", re.IGNORECASE)
_LONGEST = 200  # characters in one entry


class Listed(NamedTuple):
    """The tables that some text stands for, and what was assumed in reading it."""

    tables: list[dict[str, str]]
    notes: tuple[str, ...] = ()


def _exactly(length: Quantity) -> str:
    return f"{repr(float(magnitude_in(length, 'mm'))).removesuffix('.0')} mm"


def _stretch(entry: FurtherBars | LinkZone) -> str:
    ends = (("from", entry.start), ("to", entry.end))
    return "".join(f" {word} {_exactly(at)}" for word, at in ends if at is not None)


def further_bars_text(bars: Iterable[FurtherBars]) -> str:
    """Text that `further_bars_named` reads back exactly."""
    return "; ".join(
        f"{each.face} {each.count}x{_exactly(each.diameter)}{_stretch(each)}"
        + (f" in layer {each.layer}" if each.layer else "")
        for each in bars
    )


def link_zones_text(zones: Iterable[LinkZone]) -> str:
    """Text that `link_zones_named` reads back exactly."""
    return "; ".join(_exactly(zone.spacing) + _stretch(zone) for zone in zones)


def _entries(text: str) -> list[str]:
    entries = [" ".join(part.split()) for part in re.split(r"[;\n]", text) if part.strip()]
    if long := [entry for entry in entries if len(entry) > _LONGEST]:
        raise InputError(f"{quoted(long[0])} is too long; put a semicolon between entries")
    return [entry for entry in entries if entry.lower() not in ("none", "nil")]


def _ends(found: re.Match[str]) -> dict[str, str]:
    """In "from 1 to 4 m" the unit belongs to both."""
    given = {word: found[word] for word in ("from", "to") if found[word]}
    return dict(zip(given, map(str, share_unit(list(given.values()))), strict=True))


def further_bars_named(text: str, letters: dict[str, str], *, inches: bool) -> Listed:
    """The tables of `design.bars`. `letters` are those of the steel of `bottom` and `top`."""
    tables, notes = [], list[str]()
    for entry in _entries(text):
        found = _BARS.fullmatch(entry)
        face = found["face"].lower() if found else ""
        drawn = found and bars_named(found["bars"], face, inches=inches)
        if not (found and drawn and drawn.keys):
            raise InputError(
                f'expected bars such as "top 2T16 from 5.2 m to 9.1 m", not {quoted(entry)}'
            )
        if drawn.letter not in ("", letters.get(face)):
            raise InputError(
                f"{quoted(entry)} names a steel that the {face} bars do not; the bars of one face "
                "are all of the same steel"
            )
        where = _ends(found) | ({"layer": found["layer"]} if found["layer"] else {})
        tables += [{"face": face, **group, **where} for group in (drawn.keys, *drawn.others)]
        notes += drawn.notes
    return Listed(tables, tuple(notes))


def link_zones_named(text: str) -> Listed:
    """The tables of `design.link_zones`."""
    tables = []
    for entry in _entries(text):
        found = _ZONE.fullmatch(entry)
        if not (found and found["from"] and found["to"]):
            raise InputError(
                f'expected a zone such as "250 mm from 1 m to 5 m", not {quoted(entry)}'
            )
        tables.append({**_ends(found), "spacing": found["spacing"]})
    return Listed(tables)
