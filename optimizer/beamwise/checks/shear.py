"""Shear along the span, and the rules on links and side bars."""

from collections.abc import Iterator

import numpy as np

from beamwise.arrays import Bools, Floats, within
from beamwise.candidates import concentrated
from beamwise.candidates.designs import Web
from beamwise.candidates.limit import Limit, Mask, refusal
from beamwise.codes.code import Batch
from beamwise.methods.ec2.shear import FLATTEST_STRUT
from beamwise.resistance import bending, struts
from beamwise.resistance.shear import (
    design_shear,
    flattest_strut,
    held_bars,
    link_rules,
    may_go_without,
    needs_links,
    plain,
    resistances,
    shears_near_supports,
    spacing_rules,
)
from beamwise.section.shape import circle_area


def _side_bar_limits(batch: Batch, web: Web) -> Iterator[Limit]:
    rate, widest = struts.side_bars(batch)
    source, needed = batch.code.sources["mesh"], rate > 0
    terms = {"a_min": rate, "a_s": circle_area(web.mesh_diameter) / web.mesh_spacing}
    yield Limit("mesh_horizontal", "a_min <= a_s", source, terms, (), needed)
    terms = {"s": web.mesh_spacing, "s_max": widest}
    yield Limit("mesh_spacing", "s <= s_max", source, terms, (), needed & (web.mesh_diameter > 0))


def _strength_limits(
    batch: Batch,
    spacing: Floats,
    shears: tuple[Floats, Floats],
    flattest: Floats | None = None,
    fails_elsewhere: Mask = False,
) -> tuple[Limit, Limit]:
    """The links and the web, each under its own shear, with one angle of strut for both."""
    sources, (on_links, on_web) = batch.code.sources, shears
    links, strut = resistances(batch, spacing, flattest)
    too_few = ~within(on_links, links.value) | fails_elsewhere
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


def at(batch: Batch, x: Floats, sign: int, where: Bools) -> Floats:
    """Return the shear of one sign at a position for each design, and zero outside `where`."""
    shear = np.zeros_like(x)
    for place in np.unique(x[where]):
        there = where & (x == place)
        shear = np.where(
            there, batch.loading.shear_at(float(place), sign)(batch.self_weight), shear
        )
    return shear


def _near_supports(batch: Batch, web: Web) -> Iterator[Limit]:
    faces, flattest = batch.loading.faces, flattest_strut(batch)
    places = [face.support + face.inward * 1e-3 for face in faces]
    spacings, shears = [web.widest_between(x, x) for x in places], shears_near_supports(batch)
    if batch.given is None and all(np.array_equal(spacings[0], each) for each in spacings):
        yield from _strength_limits(
            batch, spacings[0], (design_shear(batch), batch.support_shear), flattest
        )
        return
    too_few = np.zeros(len(batch), dtype=bool)
    for spacing, shear in zip(spacings, shears, strict=True):
        too_few |= ~within(shear, resistances(batch, spacing, flattest)[0].value)
    for face, spacing, shear in zip(faces, spacings, shears, strict=True):
        links, strut = _strength_limits(
            batch, spacing, (shear, face.shear(batch.self_weight)), flattest, too_few
        )
        distance = batch.shear_depth * (batch.shear_depth < concentrated.nearest_edge(batch, face))
        yield links._replace(at=face.support + face.inward * (batch.job.bearing / 2 + distance))
        yield strut._replace(at=face.support)


def _between_supports(batch: Batch, web: Web) -> Iterator[Limit]:
    """Downward loads make the shear fall along a span, so it peaks at the ends of each zone."""
    nodes = batch.job.structure.nodes
    for zone in web.zones:
        some = (zone.end > zone.start) & batch.linked
        inner = [some & ~np.isin(x, nodes) for x in (zone.start, zone.end)]
        left, right = at(batch, zone.start, 1, inner[0]), at(batch, zone.end, -1, inner[1])
        demand = np.maximum(left, right)
        if demand.any():
            for limit in _strength_limits(batch, zone.spacing, (demand, demand)):
                place = np.where(left >= right * (1 - 1e-7), zone.start, zone.end)
                yield limit._replace(id=f"{limit.id}_mid", applies=demand > 0, at=place)


def held_bar_limits(batch: Batch, sign: int, web: Web) -> Iterator[Limit]:
    """Yield the limit on the spacing of links round compression bars, at one section."""
    check, source, allowed, applies = held_bars(batch, sign)
    yield Limit(check, "s <= s_max", source, {"s": web.widest, "s_max": allowed}, (), applies)


def limits(batch: Batch, web: Web) -> Iterator[Limit]:
    sources, rules = batch.code.sources, link_rules(batch)
    yield from _near_supports(batch, web)
    yield from _between_supports(batch, web)
    relied_on = [bending.relies_on_compression_bars(batch, sign) for sign in batch.loading.moments]
    wanted = ~may_go_without(batch) | relied_on[0] | relied_on[-1]
    yield refusal("no_links", sources["links"], ~batch.linked & wanted)
    widest = web.widest
    for check, source, allowed, applies in spacing_rules(batch):
        yield Limit(check, "s <= s_max", source, {"s": widest, "s_max": allowed}, (), applies)
    legs = {"s": batch.leg_spacing, "s_max": rules.widest_legs}
    needed = needs_links(batch) & batch.linked
    yield Limit("link_legs", "s <= s_max", sources["links"], legs, (), needed)
    yield from _side_bar_limits(batch, web)
