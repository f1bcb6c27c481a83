"""A product's A1-A3 carbon from an LCAx declaration.

`lcax` multiplies a quantity by a conversion's value to get declared units, so a declaration per
m3 converts to kg by 1/2400. Its converters from other formats write the density, 2400, instead.
"""

from collections.abc import Mapping
from typing import Any

from beamwise.errors import InputError
from beamwise.io.declarations.figures import (
    Declaration,
    name_of,
    number,
    size,
    source_of,
    table_at,
    without_credit,
)

_UNITS = ("kg", "tones", "m3", "m2", "pcs")
_LIGHTEST = 10.0  # kg/m3: nothing that is declared for a beam is lighter


def lcax(node: Mapping[str, Any]) -> Declaration:
    """The declaration, with each conversion read as `lcax` calculates with it, where it can be."""
    impacts = table_at(node, "impacts") or node

    def made(category: str) -> float | None:
        value = table_at(impacts, category).get("a1a3")
        return None if value is None else number(value, f"impacts.{category}.a1a3")

    sizes, caution = _sizes(node)
    figures = without_credit(made("gwp"), made("gwp_fos"), made("gwp_lul"), made("gwp_bio"))
    if figures is None:
        raise InputError("impacts.gwp.a1a3: is not declared, or is zero")
    carbon, stored, _ = figures
    source = source_of(node, "LCAx")
    return Declaration(source, carbon, stored, sizes, name_of(node), conversion_caution=caution)


def _sizes(node: Mapping[str, Any]) -> tuple[dict[str, float], str | None]:
    """The declared unit in each measure, and a caution if a conversion could run either way."""
    unit = str(node.get("declaredUnit") or node["declared_unit"]).lower()
    declared, amount = size(1, unit, "declaredUnit")
    sizes, caution = {declared: amount}, None
    conversions = node.get("conversions")
    for each in conversions if isinstance(conversions, list) else ():
        to = str(each.get("to")).lower() if isinstance(each, dict) else ""
        if to not in _UNITS or not each.get("value"):
            continue
        basis, as_written = size(each["value"], to, "conversions")
        as_calculated = size(1, to, "conversions")[1] / each["value"]
        # A material property from ILCD keeps its own unit, such as kg/m^3.
        stated = str(table_at(each, "metaData").get("unit") or "").replace("^", "").lower()
        if basis in sizes or ("/" in stated and stated != f"{to}/{unit}"):
            continue
        if "/" in stated:
            sizes[basis] = as_written
        elif {declared, basis} == {"kg", "m**3"}:
            density = as_calculated / amount if basis == "kg" else amount / as_calculated
            possible = _LIGHTEST < density < 1000 * _LIGHTEST
            sizes[basis] = as_calculated if possible else as_written
        else:
            sizes[basis] = as_calculated
            if each["value"] != 1:
                caution = (
                    f"its conversion is read as lcax calculates with it, 1 {to} = "
                    f"{each['value']:g} {unit}; some files mean 1 {unit} = {each['value']:g} {to}"
                )
    return sizes, caution
