"""The bar bending schedule and the bill of quantities, for one member or for many."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from beamwise.io.tables.writing import write_table
from beamwise.model.result import Result, Takeoff
from beamwise.report.wording import verdict
from beamwise.verdict.member import Member, member_of

FORMAT = 1
SHAPES = {
    "straight": "A is its length.",
    "both ends bent up": "A is overall; B and C are the upstands, from the bar's underside.",
    "one end bent up": "A is overall; B is the upstand, from the bar's underside.",
    "one end bent down": "A is overall; B turns down at the end of the beam.",
    "both ends bent down": "A is overall; B and C turn down at the ends of the beam.",
    "both ends bent across": "A is overall; B and C cross the ends of the beam.",
    "closed link": "A wide and B high outside, with two 135 degree hooks C long.",
    "leg, hooked at both ends": "A high outside, with hooks B and C.",
    "cranked at 45 degrees": "B slopes between the level tails A and C.",
}
_BAG = 50.0  # kg of cement
_BAR_COLUMNS = (
    *("mark", "item", "description", "material", "diameter_mm", "bars_each", "count"),
    *("cut_length_mm", "shape", "A_mm", "B_mm", "C_mm", "mandrel_mm", "pieces", "lap_mm"),
    *("fibres_per_strand", "clamps_per_strand", "total_length_m", "mass_kg"),
)
_BILL_COLUMNS = (
    *("item", "part_of", "material", "quantity", "unit", "note"),
    *("mass_kg", "cost", "currency", "carbon_kgCO2e", "carbon_boundary"),
)
Cells = Iterator[list[object]]


class Order(NamedTuple):
    """A design to be built `number` times; None where there is none."""

    name: str
    result: Result | None
    number: int = 1


class Part(NamedTuple):
    """Something to buy for a row of the take-off. That row holds its mass, cost and carbon."""

    name: str
    quantity: float
    unit: str
    note: str = ""


def parts_of(row: Takeoff, member: Member) -> Iterator[Part]:
    library, amount = member.result.scenario.library, row.amount or 0.0
    if row.item == "concrete":
        for name, content in library.concrete(row.material).constituents.items():
            mass = amount * content.m_as("kg/m**3")
            if name == "cement":
                yield Part(name, mass / _BAG, "bag", f"of {_BAG:g} kg")
            else:
                yield Part("stone (granite)" if name == "granite" else name, mass, "kg")
    elif row.item == "bottom bars" and (strands := member.strands):
        count = member.result.design.bottom.count
        note = f"{strands.fibres} fibres across each strand, and {len(strands.clamps)} clamps"
        yield Part("strands", count, "piece", note)
        yield Part(
            "fibres", count * strands.fibres, "piece", "in one cross-section; ribs are short"
        )


def _bar_rows(member: Member, number: int) -> Cells:
    for mark in member.marks:
        sides = [*(round(side, 1) for side in mark.sides), None, None][:3]
        strands = member.strands if mark.item == "bottom bars" else None
        count = mark.count * number
        yield [
            *(mark.name, mark.item, mark.role, mark.material, mark.diameter, mark.count, count),
            *(round(mark.length, 1), mark.shape, *sides, mark.mandrel or None),
            *(mark.pieces, round(mark.lap, 1) or None),
            *((strands.fibres, len(strands.clamps)) if strands else (None, None)),
            *(count * mark.length / 1e3, mark.mass * number),
        ]


def _bill_rows(member: Member, number: int) -> Cells:
    result = member.result
    for row in result.quantities:
        amount = None if row.amount is None else row.amount * number
        yield [
            *(row.item, "", row.material, amount, row.unit, "", row.mass_kg * number),
            *(row.cost * number, result.currency),
            *(row.carbon_kgCO2e * number, result.scenario.carbon.boundary),
        ]
        for name, quantity, unit, note in parts_of(row, member):
            yield [name, row.item, "", quantity * number, unit, note, *[None] * 5]


def _write(
    path: Path,
    orders: Sequence[Order],
    columns: Sequence[str],
    rows_of: Callable[[Member, int], Cells],
) -> None:
    """No row is a total, so that each column sums to the take-off."""
    rows: list[list[object]] = []
    for name, result, number in orders:
        if result is None:
            rows.append([name, number, *[None] * len(columns), "no passing design", "", FORMAT])
            continue
        for index, cells in enumerate(rows_of(member_of(result), number)):
            warnings = "" if index else " ".join(result.warnings)
            rows.append([name, number, *cells, verdict(result), warnings, FORMAT])
    write_table(path, ["member", "members", *columns, "status", "warnings", "format"], rows)


def write_bars(path: Path, orders: Sequence[Order]) -> None:
    _write(path, orders, _BAR_COLUMNS, _bar_rows)


def write_quantities(path: Path, orders: Sequence[Order]) -> None:
    _write(path, orders, _BILL_COLUMNS, _bill_rows)
