"""The properties of a tested beam's load-displacement record, as a terminal table."""

from rich.console import Console

from beamwise.report.console import styled, table
from beamwise.studies.load_record.run import LoadRecord


def show_load_record(out: Console, record: LoadRecord) -> None:
    """Print the properties and any warnings. The titles follow the order of `record.values()`."""
    titles = (
        "Peak load, kN",
        "Displacement at the peak, mm",
        "Secant stiffness at 0.75 of the peak, kN/mm",
        "Yield displacement, mm",
        "Yield load, kN",
        "Ductility",
    )
    grid = table("Property", "Value", right=("Value",))
    for title, value in zip(titles, record.values().values(), strict=True):
        grid.add_row(title, "undefined" if value is None else f"{value:.5g}")
    out.print(grid)
    for note in record.warnings:
        out.print(styled(note, "yellow"))
