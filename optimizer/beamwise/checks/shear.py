"""Shear along the span, and the rules on links and side bars."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from beamwise.arrays import Bools, Floats
from beamwise.candidates import concentrated
from beamwise.candidates.batch import Batch, shared
from beamwise.candidates.designs import Web
from beamwise.candidates.limit import Limit, Mask, only, refusal, within
from beamwise.checks import deep, flexure
from beamwise.codes.code import LinkRules, Worked
from beamwise.methods.ec2.shear import FLATTEST_STRUT
from beamwise.section.layers import bar_area


class SpacingRule(NamedTuple):
    check: str
    source: str
    widest: Floats
    applies: Mask


@shared
def design_shear(batch: Batch) -> Floats:
    """At the effective depth from the worst face; at that face if a concentrated load is nearer."""
    shear, depth = np.zeros(len(batch)), batch.shear_depth
    for face in batch.loading.faces:
        distance = depth * (depth < concentrated.nearest_edge(batch, face))
        shear = np.maximum(shear, face.shear_at(batch.self_weight, distance))
    return shear


def least_design_shear(batch: Batch) -> Floats:
    """A lower bound on `design_shear`, for this effective depth or any less."""
    shear = np.zeros(len(batch))
    for face in batch.loading.faces:
        distance = np.minimum(batch.shear_depth, concentrated.nearest_edge(batch, face))
        shear = np.maximum(shear, face.shear_at(batch.self_weight, distance))
    return shear


@shared
def flattest_strut(batch: Batch) -> Floats | None:
    """The limit on cot(theta) near the supports; None where the web sets none for any design."""
    cot = batch.rules.flattest_strut(batch)
    return None if cot is None or (cot >= FLATTEST_STRUT).all() else cot


@shared
def plain(batch: Batch) -> Worked:
    return batch.rules.plain_shear(batch)


@shared
def link_rules(batch: Batch) -> LinkRules:
    rules = batch.rules.link_rules(batch)
    ordinary = ~(batch.hollow | batch.mix.shell | deep.needs_mesh(batch) | bool(batch.job.openings))
    return rules._replace(optional=rules.optional & ordinary)


@shared
def _may_go_without(batch: Batch) -> Bools:
    rules = link_rules(batch)
    return np.asarray(rules.optional & within(design_shear(batch), rules.most_plain_shear))


@shared
def needs_links(batch: Batch) -> Bools:
    return np.asarray(~(_may_go_without(batch) & within(design_shear(batch), plain(batch).value)))


@shared
def spacing_rules(batch: Batch) -> tuple[SpacingRule, ...]:
    """Everything but strength that limits the spacing of links."""
    rules, sources = link_rules(batch), batch.rules.sources
    needed = needs_links(batch) & batch.linked
    found = [
        SpacingRule("link_spacing", sources["links"], rules.widest_spacing, needed),
        SpacingRule("least_links", sources["links"], batch.link_area / rules.least_rate, needed),
    ]
    for sign in batch.loading.moments:
        held = np.minimum(rules.held_diameters * batch.bars(-sign).diameter, rules.held_spacing)
        relied_on = flexure.relies_on_compression_bars(batch, sign) & batch.linked
        found.append(
            SpacingRule(batch.named("held_bars", sign), sources["held_bars"], held, relied_on)
        )
    if batch.job.openings:
        found.append(
            SpacingRule("links_at_openings", "Ling et al. (2024)", batch.shear_depth / 2, needed)
        )
    if deep.needs_mesh(batch).any():
        mesh = batch.rules.deep_mesh(batch)
        widest = np.minimum(mesh.widest_spacing, bar_area(batch.designs.link_diameter) / mesh.rate)
        found.append(SpacingRule("mesh_vertical", sources["mesh"], widest, deep.needs_mesh(batch)))
    return tuple(found)


def resistances(
    batch: Batch, spacing: Floats, flattest: Floats | None = None
) -> tuple[Worked, Worked]:
    """V_Rd and V_Rdmax. Where links are optional, only those that keep the rules are counted."""
    alone, rules = plain(batch), link_rules(batch)
    links, strut = batch.rules.linked_shear(batch, spacing, alone, flattest)
    counted: Bools = batch.linked
    if np.any(rules.optional):
        widest = np.minimum(rules.widest_spacing, batch.link_area / rules.least_rate)
        proper = within(spacing, widest) & within(batch.leg_spacing, rules.widest_legs)
        counted = counted & (
            np.logical_not(rules.optional) | (proper & (links.value >= alone.value))
        )
    if counted.all():
        return links, strut
    value = np.where(counted, links.value, alone.value * ~batch.hollow)
    steps = only(counted, links.steps)
    steps += only(~counted & ~batch.hollow, [*alone.steps, "V_Rd = V_Rdc"])
    return Worked(value, {**alone.terms, "V_Rdc": alone.value, **links.terms}, steps), strut


def _mid_shear(batch: Batch, zones: Floats) -> Floats:
    shear = np.zeros_like(zones)
    for zone in np.unique(zones[zones > 0]):
        shear = np.where(zones == zone, batch.loading.shear_beyond(zone)(batch.self_weight), shear)
    return shear


def _side_bar_limits(batch: Batch, web: Web) -> Iterator[Limit]:
    rate, widest = deep.side_bars(batch)
    source, needed = batch.rules.sources["mesh"], rate > 0
    terms = {"a_min": rate, "a_s": bar_area(web.mesh_diameter) / web.mesh_spacing}
    yield Limit("mesh_horizontal", "a_min <= a_s", source, terms, (), needed)
    terms = {"s": web.mesh_spacing, "s_max": widest}
    yield Limit("mesh_spacing", "s <= s_max", source, terms, (), needed & (web.mesh_diameter > 0))


def _strength_limits(
    batch: Batch, spacing: Floats, shears: tuple[Floats, Floats], flattest: Floats | None = None
) -> tuple[Limit, Limit]:
    """The links and the web, each under its own shear, with one angle of strut for both."""
    sources, (on_links, on_web) = batch.rules.sources, shears
    links, strut = resistances(batch, spacing, flattest)
    too_few = ~within(on_links, links.value)
    if too_few.any():
        # No angle serves, so the web is shown at the one where it is strongest.
        allowed = np.where(too_few, 1.0, FLATTEST_STRUT if flattest is None else flattest)
        strut = batch.rules.linked_shear(batch, spacing, plain(batch), allowed).strut
    link_terms = {**links.terms, "V_Ed": on_links, "V_Rd": links.value}
    web_terms = {**strut.terms, "V_Ed": on_web, "V_Rdmax": strut.value}
    return (
        Limit("shear", "V_Ed <= V_Rd", sources["shear"], link_terms, links.steps),
        Limit("shear_strut", "V_Ed <= V_Rdmax", sources["shear_strut"], web_terms, strut.steps),
    )


def limits(batch: Batch, web: Web) -> Iterator[Limit]:
    sources, rules = batch.rules.sources, link_rules(batch)
    shears = (design_shear(batch), batch.support_shear)
    yield from _strength_limits(batch, web.spacing, shears, flattest_strut(batch))
    zoned = web.end_zone > 0
    if zoned.any():
        demand = _mid_shear(batch, web.end_zone)
        for limit in _strength_limits(batch, web.mid_spacing, (demand, demand)):
            yield limit._replace(id=f"{limit.id}_mid", applies=zoned)

    relied_on = [flexure.relies_on_compression_bars(batch, sign) for sign in batch.loading.moments]
    wanted = ~_may_go_without(batch) | relied_on[0] | relied_on[-1]
    yield refusal("no_links", sources["links"], ~batch.linked & wanted)
    widest = np.maximum(web.spacing, web.mid_spacing)
    for check, source, allowed, applies in spacing_rules(batch):
        yield Limit(check, "s <= s_max", source, {"s": widest, "s_max": allowed}, (), applies)
    legs = {"s": batch.leg_spacing, "s_max": rules.widest_legs}
    needed = needs_links(batch) & batch.linked
    yield Limit("link_legs", "s <= s_max", sources["links"], legs, (), needed)
    diameter = batch.designs.link_diameter
    closest = {
        "s_min": diameter + batch.rules.least_gap(diameter, batch.mix),
        "s": np.minimum(web.spacing, web.mid_spacing),
    }
    yield Limit("link_gap", "s_min <= s", sources["bar_gap"], closest, (), batch.linked)
    yield from _side_bar_limits(batch, web)
