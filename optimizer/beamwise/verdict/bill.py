"""The bill of quantities of a result, from which it can be broken down or priced again."""

from typing import NamedTuple

import numpy as np

from beamwise.footprint import takeoff
from beamwise.footprint.rates import Item
from beamwise.model.result import Result
from beamwise.verdict.results import batch_of


class BillLine(NamedTuple):
    """The quantity of one priced item."""

    name: str
    item: Item
    amount: float  # in the unit that the item is rated by


def bill_of(result: Result) -> tuple[BillLine, ...]:
    """The bill of quantities of a result, without its empty lines."""
    with np.errstate(all="ignore"):
        lines = takeoff.lines(batch_of(result.scenario, result.design))
    used = (line for line in lines if line.quantity[0])
    return tuple(BillLine(line.name, line.item(0), float(line.quantity[0])) for line in used)
