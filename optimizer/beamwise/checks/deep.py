"""Deep beams by strut and tie, and the extra limits on palm kernel shell concrete.

A deep beam must pass every check of a slender one as well, so that nothing is gained by crossing
the border between them.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.analysis.loading import SupportFace
from beamwise.arrays import Bools, Floats, Real
from beamwise.candidates import concentrated
from beamwise.candidates.batch import Batch, shared
from beamwise.candidates.limit import Limit
from beamwise.codes.code import MeshRule
from beamwise.methods.deep_strut_tie import Panel, aci_shear_cap, deep_lever_arm, single_panel

_SHELL_PAPER = "Adom-Asamoah et al. (2018)"
# Times the root of the strength and b d: about the most shear seen, and the least to crack a web.
_SHELL_MOST_SHEAR, _SHELL_SERVICE_SHEAR = 0.46, 0.15


class Strut(NamedTuple):
    """A strut that runs from the loads straight to one face of a support."""

    face: SupportFace
    applies: Bools
    shear: Floats  # that it carries
    shear_span: Floats  # from the support's centre


class Truss(NamedTuple):
    """The strut and tie at a pinned end."""

    strut: Strut
    end_shear: Floats  # all of it pulls on the tie
    top_plate: Floats
    panel: Panel


@shared
def _short(batch: Batch) -> Bools:
    """Deep by the wider of the two codes' definitions."""
    return (batch.job.deep_span - batch.job.bearing <= 4 * batch.depth) | batch.rules.is_deep(batch)


@shared
def is_deep(batch: Batch) -> Bools:
    deep = batch.rules.is_deep(batch) | batch.rules.host.is_deep(batch)
    return deep | (batch.mix.shell & _short(batch))


def _near_loads(batch: Batch, face: SupportFace) -> tuple[Floats, Floats]:
    """The concentrated loads within two depths of a face, where the rules make that a deep region.

    Returns their total, and the distance of the furthest from the support's centre.
    """
    rules, total, furthest = batch.rules, np.zeros(len(batch)), np.zeros(len(batch))
    counts = batch.mix.shell | rules.deep_near_loads | rules.host.deep_near_loads
    for load in concentrated.from_face(batch, face):
        near = counts & load.concentrated & (load.centre <= 2 * batch.depth)
        total += load.force * near
        furthest = np.maximum(furthest, (load.centre + batch.job.bearing / 2) * near)
    return total, furthest


@shared
def deep_region(batch: Batch) -> Bools:
    """Whether a concentrated load stands within two depths of a support, where that counts."""
    if not batch.loading.short_loads:
        return np.zeros(len(batch), dtype=bool)
    return np.asarray(sum(_near_loads(batch, face)[0] for face in batch.loading.faces)) > 0


@shared
def needs_mesh(batch: Batch) -> Bools:
    return is_deep(batch) | deep_region(batch)


@shared
def side_bars(batch: Batch) -> MeshRule:
    """The horizontal bars that the side faces need, as mesh or as skin reinforcement."""
    mesh, skin, meshed = (
        batch.rules.deep_mesh(batch),
        batch.rules.skin_mesh(batch),
        needs_mesh(batch),
    )
    rate = np.maximum(mesh.rate * meshed, skin.rate)
    spacing = np.where(skin.rate > 0, skin.widest_spacing, np.inf)
    return MeshRule(rate, np.minimum(spacing, np.where(meshed, mesh.widest_spacing, 1e4)))


def any_strut(batch: Batch) -> bool:
    return batch.rules.main.kind == "steel" and bool((_short(batch) | deep_region(batch)).any())


def _strut(batch: Batch, face: SupportFace) -> Strut:
    """At a pinned end, one strut takes all the shear of a short span, or of a load near the end.

    Otherwise, and at any support that hogs, a strut takes the concentrated loads near the face.
    """
    shear = np.maximum(face.shear(batch.self_weight), 1e-9)
    near, furthest = _near_loads(batch, face)
    own = Strut(face, near > 0, np.clip(near, 1e-9, shear), np.maximum(furthest, 1.0))
    if not face.pinned:
        return own
    longest = 2 * batch.depth + batch.job.bearing / 2
    reach = np.clip(face.sagging(batch.self_weight) / shear, 1.0, longest)
    short = (face.span - batch.job.bearing <= 4 * batch.depth) | (face.span < 3 * batch.depth)
    # Judged with no live load, so that taking some of it off never brings in a new check.
    whole = short | (own.applies & (face.dead_shear_span(batch.self_weight) <= longest))
    return Strut(
        face,
        whole | own.applies,
        np.where(whole, shear, own.shear),
        np.where(whole, reach, own.shear_span),
    )


def _struts(batch: Batch) -> list[Strut]:
    return [_strut(batch, face) for face in batch.loading.faces] if any_strut(batch) else []


def strut_is_pierced(batch: Batch) -> Bools:
    """By an opening, or by a void, which begins one depth from the support's face."""
    job, pierced = batch.job, np.zeros(len(batch), dtype=bool)
    void = np.where(batch.hollow, job.bearing / 2 + batch.depth, np.inf)
    for face, applies, _, shear_span in _struts(batch):
        along = ((face.inward * (at - face.support), size) for at, size in job.openings)
        hole = min((at - size / 2 for at, size in along if at > 0), default=np.inf)
        pierced |= applies & (np.minimum(void, hole) < shear_span)
    return pierced


def _top_plate(batch: Batch, shear: Floats) -> Floats:
    """The length of the top face over which the most intense load makes up this shear."""
    return shear / (batch.loading.intensity + 1.4 * batch.self_weight + 1e-9)


@shared
def trusses(batch: Batch) -> tuple[Truss, ...]:
    """A single panel at each pinned end."""
    if SAGGING not in batch.loading.moments:
        return ()
    section, found = batch.face(SAGGING), []
    stresses = batch.by_concrete(batch.rules.strut_stresses(batch.job.mixes))
    for strut in (each for each in _struts(batch) if each.face.pinned):
        plate = _top_plate(batch, strut.shear)
        panel = single_panel(
            width=batch.width,
            depth=batch.depth,
            effective_depth=section.effective_depth,
            shear_span=strut.shear_span,
            top_plate=plate,
            bottom_plate=batch.job.bearing,
            tie_force=section.tension.area * stresses.tie,
            strut_stress=stresses.strut,
            top_node_stress=stresses.top_node,
            support_node_stress=stresses.support_node,
            lever_limit=deep_lever_arm(span=strut.face.span, depth=batch.depth),
        )
        found.append(Truss(strut, strut.face.shear(batch.self_weight), plate, panel))
    return tuple(found)


def tie_force(batch: Batch) -> Floats:
    """What the struts ask of the bars' anchorage at the worse pinned end; zero with no strut."""
    force = np.zeros_like(batch.width)
    for truss in trusses(batch) if any_strut(batch) else ():
        pull = truss.end_shear / np.maximum(truss.panel.tan_angle, 1e-3)
        force = np.maximum(force, pull * truss.strut.applies)
    return force


def steepest_strut(batch: Batch) -> Floats:
    """Its cotangent: to the nearest concentrated load, or to the middle of half a spread load.

    The spread load counts where it brings most of the shear. The single panel can be flatter than
    this, and would overstate the length of the node.
    """
    steepest, none = concentrated.nearest_to_pinned_end(batch), np.zeros(1)
    for face in (each for each in batch.loading.faces if each.pinned):
        brought = np.zeros(len(batch))
        for load in concentrated.from_face(batch, face):
            share = 1 - (load.centre + batch.job.bearing / 2) / face.span
            brought += load.concentrated * load.force * share
        spread = np.minimum(face.dead_shear_span(none), face.span / 4)
        steepest = np.where(brought > face.shear(none) / 2, steepest, np.minimum(steepest, spread))
    return np.asarray(steepest / batch.face(SAGGING).effective_depth)


_STRUT = (
    "V_Rd = f_strut * b * tan_theta / (1 + tan_theta ** 2)"
    " * min(l_b * tan_theta + {support}, l_top * tan_theta + {load})"
)


def _truss_limits(batch: Batch, truss: Truss) -> Iterator[Limit]:
    source, section = batch.rules.sources["strut_and_tie"], batch.face(SAGGING)
    stresses = batch.by_concrete(batch.rules.strut_stresses(batch.job.mixes))
    strut, panel, tie_width = truss.strut, truss.panel, 2 * (batch.depth - section.effective_depth)
    terms: dict[str, Real] = {
        "a": strut.shear_span,
        "tan_theta": panel.tan_angle,
        "b": batch.width,
        "w_t": tie_width,
        "w_c": tie_width * stresses.support_node / stresses.top_node,
        "l_b": batch.job.bearing,
        "l_top": truss.top_plate,
        "f_strut": stresses.strut,
        "f_top": stresses.top_node,
        "f_node": stresses.support_node,
        "A_s": section.tension.area,
        "f_yd": stresses.tie,
    }
    nodes = "V_Rd = b * min(f_node * w_t * tan_theta, f_node * l_b, f_top * l_top)"
    parts = [
        ("strut", strut.shear, panel.strut, _STRUT.format(support="w_t", load="w_c")),
        ("node", strut.shear, panel.node, nodes),
        ("tie", truss.end_shear, panel.tie, "V_Rd = A_s * f_yd * tan_theta"),
    ]
    side = "left" if strut.face.inward > 0 else "right"
    for part, shear, resistance, step in parts:
        values = {**terms, "V_Ed": shear, "V_Rd": resistance}
        yield Limit(f"deep_{part}.{side}", "V_Ed <= V_Rd", source, values, [step], strut.applies)


def _hogging_limits(batch: Batch, strut: Strut) -> Iterator[Limit]:
    """At a support that hogs, the top bars are the tie. The strut meets the compression chord."""
    job, face, section = batch.job, strut.face, batch.face(HOGGING)
    stresses = batch.by_concrete(batch.rules.strut_stresses(job.mixes))
    tie = section.tension.area * stresses.tie
    chord = tie / (stresses.top_node * batch.width)
    lever = np.maximum(section.effective_depth - chord / 2, 0.0)
    inner = 0 < face.support < job.structure.length
    tan, bearing = lever / strut.shear_span, job.bearing / (2 if inner else 1)
    plate, tie_width = _top_plate(batch, strut.shear), 2 * (batch.depth - section.effective_depth)
    narrowest = np.minimum(bearing * tan + chord, plate * tan + tie_width)
    number = job.structure.supports.index(face.support) + 1
    place = f"{'right' if face.inward > 0 else 'left'}_of_support_{number}"
    source = batch.rules.sources["strut_and_tie"]
    terms: dict[str, Real] = {
        "V_Ed": strut.shear,
        "a": strut.shear_span,
        "tan_theta": tan,
        "b": batch.width,
        "w_t": tie_width,
        "w_c": chord,
        "l_b": bearing,
        "l_top": plate,
        "f_strut": stresses.strut,
        "V_Rd": stresses.strut * batch.width * tan / (1 + tan * tan) * narrowest,
    }
    steps = [_STRUT.format(support="w_c", load="w_t")]
    yield Limit(f"deep_strut.{place}", "V_Ed <= V_Rd", source, terms, steps, strut.applies)
    terms = {
        "M_Ed": face.hogging(batch.self_weight),
        "A_s": section.tension.area,
        "f_yd": stresses.tie,
        "f_top": stresses.top_node,
        "b": batch.width,
        "d": section.effective_depth,
        "w_c": chord,
        "M_Rd": tie * lever,
    }
    steps = ["w_c = A_s * f_yd / (f_top * b)", "M_Rd = A_s * f_yd * max(d - w_c / 2, 0)"]
    yield Limit(f"deep_tie.{place}", "M_Ed <= M_Rd", source, terms, steps, strut.applies)


def _load_bearing(batch: Batch) -> Limit:
    """The node under a concentrated load, at any depth. Hogging can put a tie through it."""
    stresses = batch.rules.strut_stresses(batch.job.mixes)
    tied = HOGGING in batch.loading.moments
    stress = batch.by_concrete(stresses.support_node if tied else stresses.top_node)
    terms: dict[str, Real] = {
        "q_Ed": batch.loading.intensity,
        "f_top": stress,
        "b": batch.width,
        "q_Rd": stress * batch.width,
    }
    source = batch.rules.sources["bearing"]
    return Limit("load_bearing", "q_Ed <= q_Rd", source, terms, ["q_Rd = f_top * b"])


def web_limits(batch: Batch) -> Iterator[Limit]:
    """Caps on shear. A greater effective depth lowers none."""
    if not (batch.mix.shell | needs_mesh(batch)).any():
        return
    mix, factor = batch.mix, batch.rules.concrete_factor()
    width = batch.width - batch.designs.void_diameter
    web: dict[str, Real] = {"f_ck": mix.strength, "b_w": width, "d": batch.shear_depth}
    section = np.sqrt(mix.strength) * width * batch.shear_depth
    ultimate = {**web, "V_Ed": batch.support_shear, "phi": factor}
    yield Limit(
        "shell_shear",
        "V_Ed <= V_Rd",
        _SHELL_PAPER,
        {**ultimate, "V_Rd": factor * _SHELL_MOST_SHEAR * section},
        [f"V_Rd = phi * {_SHELL_MOST_SHEAR} * sqrt(f_ck) * b_w * d"],
        mix.shell,
    )
    lightness = mix.lightness * mix.shell_factor
    cap = aci_shear_cap(
        strength=mix.strength,
        width=width,
        effective_depth=batch.shear_depth,
        lightness=lightness,
    )
    yield Limit(
        "deep_shear",
        "V_Ed <= V_Rd",
        "ACI 318-19 9.9.2.1",
        {**ultimate, "lambda_c": lightness, "V_Rd": factor * cap},
        ["V_Rd = phi * 0.83 * lambda_c * sqrt(f_ck) * b_w * d"],
        needs_mesh(batch) & batch.rules.deep_near_loads,
    )
    service = batch.loading.service_shear(batch.self_weight)
    yield Limit(
        "service_shear",
        "V_k <= V_cr",
        _SHELL_PAPER,
        {**web, "V_k": service, "V_cr": _SHELL_SERVICE_SHEAR * section},
        [f"V_cr = {_SHELL_SERVICE_SHEAR} * sqrt(f_ck) * b_w * d"],
        mix.shell,
    )
    for index, (_, size) in enumerate(batch.job.openings):
        left = np.maximum(1 - size / batch.shear_depth, 0.0)
        service = batch.loading.openings[index].service_shear(batch.self_weight)
        yield Limit(
            f"service_shear_at_opening.{index + 1}",
            "V_k <= V_cr",
            _SHELL_PAPER,
            {**web, "d_o": size, "V_k": service, "V_cr": _SHELL_SERVICE_SHEAR * section * left},
            [f"V_cr = {_SHELL_SERVICE_SHEAR} * sqrt(f_ck) * b_w * max(d - d_o, 0)"],
            mix.shell,
        )


def limits(batch: Batch) -> Iterator[Limit]:
    if batch.loading.short_loads:
        yield _load_bearing(batch)
    if any_strut(batch):
        for truss in trusses(batch):
            yield from _truss_limits(batch, truss)
        for strut in _struts(batch) if HOGGING in batch.loading.moments else ():
            if not strut.face.pinned and strut.applies.any():
                yield from _hogging_limits(batch, strut)
    yield from web_limits(batch)
