"""Shear along the span, and the rules on links and side bars."""

from collections.abc import Iterator

import numpy as np

from beamwise.arrays import Floats, within
from beamwise.candidates.designs import Web
from beamwise.candidates.limit import Limit, refusal
from beamwise.codes.code import Batch
from beamwise.methods.ec2.shear import FLATTEST_STRUT
from beamwise.resistance import bending, struts
from beamwise.resistance.shear import (
    design_shear,
    flattest_strut,
    link_rules,
    may_go_without,
    needs_links,
    plain,
    resistances,
    spacing_rules,
)
from beamwise.section.shape import circle_area


def _mid_shear(batch: Batch, zones: Floats) -> Floats:
    shear = np.zeros_like(zones)
    for zone in np.unique(zones[zones > 0]):
        shear = np.where(zones == zone, batch.loading.shear_beyond(zone)(batch.self_weight), shear)
    return shear


def _side_bar_limits(batch: Batch, web: Web) -> Iterator[Limit]:
    rate, widest = struts.side_bars(batch)
    source, needed = batch.code.sources["mesh"], rate > 0
    terms = {"a_min": rate, "a_s": circle_area(web.mesh_diameter) / web.mesh_spacing}
    yield Limit("mesh_horizontal", "a_min <= a_s", source, terms, (), needed)
    terms = {"s": web.mesh_spacing, "s_max": widest}
    yield Limit("mesh_spacing", "s <= s_max", source, terms, (), needed & (web.mesh_diameter > 0))


def _strength_limits(
    batch: Batch, spacing: Floats, shears: tuple[Floats, Floats], flattest: Floats | None = None
) -> tuple[Limit, Limit]:
    """The links and the web, each under its own shear, with one angle of strut for both."""
    sources, (on_links, on_web) = batch.code.sources, shears
    links, strut = resistances(batch, spacing, flattest)
    too_few = ~within(on_links, links.value)
    if too_few.any():
        # No angle serves, so the web is shown at the one where it is strongest.
        allowed = np.where(too_few, 1.0, FLATTEST_STRUT if flattest is None else flattest)
        strut = batch.code.linked_shear(batch, spacing, plain(batch), allowed).strut
    link_terms = {**links.terms, "V_Ed": on_links, "V_Rd": links.value}
    web_terms = {**strut.terms, "V_Ed": on_web, "V_Rdmax": strut.value}
    return (
        Limit("shear", "V_Ed <= V_Rd", sources["shear"], link_terms, links.steps),
        Limit("shear_strut", "V_Ed <= V_Rdmax", sources["shear_strut"], web_terms, strut.steps),
    )


def limits(batch: Batch, web: Web) -> Iterator[Limit]:
    sources, rules = batch.code.sources, link_rules(batch)
    shears = (design_shear(batch), batch.support_shear)
    yield from _strength_limits(batch, web.spacing, shears, flattest_strut(batch))
    zoned = web.end_zone > 0
    if zoned.any():
        demand = _mid_shear(batch, web.end_zone)
        for limit in _strength_limits(batch, web.mid_spacing, (demand, demand)):
            yield limit._replace(id=f"{limit.id}_mid", applies=zoned)

    relied_on = [bending.relies_on_compression_bars(batch, sign) for sign in batch.loading.moments]
    wanted = ~may_go_without(batch) | relied_on[0] | relied_on[-1]
    yield refusal("no_links", sources["links"], ~batch.linked & wanted)
    widest = np.maximum(web.spacing, web.mid_spacing)
    for check, source, allowed, applies in spacing_rules(batch):
        yield Limit(check, "s <= s_max", source, {"s": widest, "s_max": allowed}, (), applies)
    legs = {"s": batch.leg_spacing, "s_max": rules.widest_legs}
    needed = needs_links(batch) & batch.linked
    yield Limit("link_legs", "s <= s_max", sources["links"], legs, (), needed)
    diameter = batch.designs.link_diameter
    closest = {
        "s_min": diameter + batch.least_gap(diameter),
        "s": np.minimum(web.spacing, web.mid_spacing),
    }
    yield Limit("link_gap", "s_min <= s", sources["bar_gap"], closest, (), batch.linked)
    yield from _side_bar_limits(batch, web)
