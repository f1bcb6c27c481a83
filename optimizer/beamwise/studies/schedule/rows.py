"""From a row of a schedule, and the base scenario, to the scenario of one member."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from beamwise.codes.registry import CODES
from beamwise.errors import InputError, quoted
from beamwise.io.scenario.loading import rebuild, revise
from beamwise.io.tables.headers import Column
from beamwise.io.tables.reading import Row
from beamwise.model.bar_names import STEEL_KEYS, lettered_steels
from beamwise.model.design import DEPTH, WIDTH
from beamwise.model.fields import Number
from beamwise.model.scenario import Objective, Scenario
from beamwise.search.catalogue import catalogue_of
from beamwise.studies.schedule.base import Base
from beamwise.studies.schedule.cells import COUNT, NO_LOAD, cells_of
from beamwise.studies.schedule.lacks import NARROWING, has_design, row_lacks

_QUANTITY = Number(0, 1_000_000, whole=True)
_ROUNDING = 1e-6  # mm


class Member(NamedTuple):
    scenario: Scenario  # to be optimised
    existing: Scenario | None  # with the row's own design, to be checked
    readings: tuple[str, ...]  # what was assumed in reading the row
    oversize: tuple[str, ...]  # the row's limits on size that its own design breaks


def _take(cells: dict[str, str], prefix: str, parts: tuple[str, ...]) -> dict[str, str]:
    return {part: cells.pop(prefix + part) for part in parts if prefix + part in cells}


def _lintel_loads(document: dict[str, Any], cells: dict[str, str]) -> None:
    """A row's load takes the place of the base's load of the same name."""
    loads = {
        "line load": _take(cells, "", ("dead", "live")) | _take(cells, "load_", ("height",)),
        "floor": _take(cells, "floor_", ("dead", "live", "height", "width")),
        "roof": _take(cells, "roof_", ("dead", "live", "height", "width")),
        "point load": _take(cells, "point_", ("dead", "live", "height", "at")),
    }
    own = [{"name": name, **load} for name, load in loads.items() if load]
    lintel = document.setdefault("lintel", {})
    kept = [load for load in lintel.get("loads", []) if not loads.get(load.get("name"))]
    if own:
        lintel["loads"] = kept + own


def _beam_loads(
    document: dict[str, Any], cells: dict[str, str], read: Mapping[str, Column], base: Scenario
) -> None:
    """A row's dead or live load takes the place of the base's uniform loads of that case."""
    uniform, point = _take(cells, "", ("dead", "live")), _take(cells, "point_", ("dead", "live"))
    place = _take(cells, "point_", ("at",))
    if stray := [name for name in cells if re.match(r"lintel\.|(floor|roof|load|point)_", name)]:
        raise InputError(f"{read[stray[0]].header} is for lintels, and this row has no opening")
    if bool(point) != bool(place):
        raise InputError("a point load needs point_at, and point_dead or point_live")
    if any(name.startswith("actions.") for name in cells):
        document.pop("loads", None)
        uniform = {case: load for case, load in uniform.items() if load != NO_LOAD}
    elif uniform or point:
        document.pop("actions", None)
    loads, sustained = [], dict[str, float]()
    for written, load in zip(document.get("loads", []), base.loads, strict=False):
        if load.kind != "uniform" or load.case not in uniform:
            loads.append(written)
        elif load.case == "live" and load.psi2 is not None:
            sustained = {"psi2": max(load.psi2, sustained.get("psi2", 0.0))}
    stated = {*uniform, *(load.case for load in base.loads[: len(document.get("loads", []))])}
    others = (
        point or "actions" in document or any(n.startswith(("actions", "loads")) for n in cells)
    )
    for case in ("dead", "live"):
        if case in read and case not in stated and not others:
            raise InputError(f"{read[case].header} is blank; write 0 if there is no such load")
    for case, value in uniform.items():
        loads.append({"case": case, "value": value, **(sustained if case == "live" else {})})
    loads += [{"case": case, "kind": "point", "value": v, **place} for case, v in point.items()]
    if loads:
        document["loads"] = loads


def _covered(scenario: Scenario, by: Objective, steel: str | None) -> dict[str, object]:
    """Keep to what a code covers, in whatever the user has left open."""
    changes: dict[str, object] = {"search.objectives": [by]}
    if scenario.search.reinforcement is None:
        usual = steel or scenario.beam.steel or CODES[scenario.code].usual_steel
        changes["search.reinforcement"] = [usual]
    if scenario.search.void_diameter is None:
        changes["search.void_diameter"] = ["0 mm"]
    return changes


def _existing(
    scenario: Scenario, design: dict[str, str], letters: Mapping[str, str]
) -> tuple[Scenario, tuple[str, ...]]:
    """The scenario with the row's own design, and what was assumed of its steels.

    The base says what the design is made of only where it offers no choice.
    """
    search, beam, made_of = scenario.search, scenario.beam, {}
    if search.concrete and len(search.concrete) == 1:
        made_of["design.concrete"] = search.concrete[0]
    usual = beam.steel or CODES[scenario.code].usual_steel
    offered = search.reinforcement or ()
    if len(offered) <= 1:
        made_of["design.reinforcement"] = (offered or (usual,))[0]
    if scenario.wall:
        made_of["design.width"] = f"{scenario.wall.thickness!r} mm"
    stated = {
        "bottom": design.get("design.reinforcement") or next(iter(offered), beam.steel),
        "top": beam.steel,
        "links": beam.link_steel,
    }
    steels, notes = lettered_steels(letters, stated, usual, scenario.region)
    lettered = {STEEL_KEYS[part]: steel for part, steel in steels.items()}
    return revise(scenario, made_of | design | lettered), notes


def _size_limits(cells: dict[str, str], read: Mapping[str, Column]) -> dict[str, tuple[float, str]]:
    """The greatest width and depth that a row allows: in mm, and as it is written."""
    limits = {}
    for side, measure in (("width", WIDTH), ("depth", DEPTH)):
        if text := cells.pop(f"max_{side}", None):
            label = read[f"max_{side}"].label
            try:
                limits[side] = (measure.magnitude(text) + _ROUNDING, f"{label}, {quoted(text)}")
            except InputError as error:
                raise InputError(f"{label}: {error}") from None
    return limits


def _within(scenario: Scenario, side: str, most: float, written: str) -> Scenario:
    """The scenario with only the widths or depths on offer that are at most `most`."""
    stated = getattr(scenario.search, side)
    if stated:
        sizes = [size.m_as("mm") for size in stated.values]
    else:
        sizes = getattr(catalogue_of(scenario).subcatalogues[0], f"{side}s").tolist()
    allowed = [f"{size!r} mm" for size in sizes if size <= most]
    if len(allowed) == len(sizes) and stated:
        return scenario
    if stated and not allowed:
        raise InputError(f"every {side} on offer is above {written}")
    limit = f"{most - _ROUNDING:.10g} mm"
    if stated and stated.continuous:
        return revise(scenario, {f"search.{side}": {"from": allowed[0], "to": limit}})
    return revise(scenario, {f"search.{side}": allowed or [limit]})


def quantity_of(row: Row, read: Mapping[str, Column]) -> int:
    column = read.get("quantity")
    if column is None or row.fault or not row.cells[column.index]:
        return 1
    try:
        if counted := re.fullmatch(COUNT, row.text(column)):
            return int(_QUANTITY.read(counted[1]))
        return int(_QUANTITY.read(row.quantity_text(column).removesuffix(f" {column.unit}")))
    except InputError as error:
        raise InputError(f"{column.header}: {error}") from None


def _in_columns(message: str, read: Mapping[str, Column], loads: list[Any]) -> str:
    """A scenario's complaint, with the column's name in place of the key that it set."""
    name, colon, rest = message.partition(": ")
    if found := re.fullmatch(r"(lintel\.)?loads\[([0-9]+)\]\.(\w+)", name):
        load = loads[int(found[2])] if int(found[2]) < len(loads) else {}
        part = str(load.get("case")) if found[3] == "value" else found[3]
        group = load.get("name", load.get("kind", "")).removesuffix(" load")
        own = part if group in ("", "line") else f"{group}_{part}"
        name = next((n for n in (name, own, f"load_{part}") if n in read), name)
    name = name.replace("search.", "design.") if name not in read else name
    for part in ("design.bottom", "design.top", "design.links"):
        name = part if name not in read and name.startswith(f"{part}.") else name
    for part in ("design.bars", "design.link_zones"):
        if part in read and (entry := re.fullmatch(rf"{part}\[([0-9]+)\]\.?(.*)", name)):
            name, rest = part, f"entry {int(entry[1]) + 1}, {entry[2]}: {rest}"
    name = "size" if name not in read and name in ("design.width", "design.depth") else name
    return f"{read[name].header}{colon}{rest}" if name in read else message


def member_of(row: Row, read: Mapping[str, Column], base: Base, by: Objective) -> Member:
    """Raises InputError, naming the column at fault."""
    given = cells_of(row, read)
    cells = given.values
    cells.pop("quantity", None)
    if len(lacks := row_lacks(row, read, base)) > 1 or any(", " in text for text in lacks):
        raise InputError("; ".join(lacks))
    limits = _size_limits(cells, read)
    lintel = "lintel.opening" in cells or (
        base.has_lintel and not {"beam.span", "beam.spans"} & cells.keys()
    )
    document = base.for_row(lintel=lintel)
    spanned = {"span", "spans"} & set(document.setdefault("beam", {}))
    if not (lintel or spanned or {"beam.span", "beam.spans"} & cells.keys()):
        raise InputError("has no span, nor an opening for a lintel")
    if lintel:
        _lintel_loads(document, cells)
    else:
        _beam_loads(document, cells, read, base.scenario)
    if "limits.weight" in cells and read["limits.weight"].name.lower() == "lift":
        cells.setdefault("beam.precast", "true")
    design = {name: cells.pop(name) for name in list(cells) if name.startswith("design.")}
    if not has_design(design):
        for name in NARROWING:
            if f"design.{name}" in design:
                cells[f"search.{name}"] = design[f"design.{name}"]
        design = {}
    try:
        scenario = rebuild(base.scenario, document, cells)
        existing, notes = _existing(scenario, design, given.letters) if design else (None, ())
        own = existing.design if existing else None
        is_steel = own and scenario.library.reinforcement(own.reinforcement).kind == "steel"
        steel = own.reinforcement if own and is_steel else None
        scenario = revise(scenario, _covered(scenario, by, steel))
        for side, limit in limits.items():
            scenario = _within(scenario, side, *limit)
    except InputError as error:
        loads = (document["lintel"] if lintel else document).get("loads", [])
        raise InputError(_in_columns(str(error), read, loads)) from None
    oversize = tuple(
        f"its {side} is above {written}"
        for side, (most, written) in limits.items()
        if own and getattr(own, side).m_as("mm") > most
    )
    return Member(scenario, existing, (*given.notes, *notes), oversize)
