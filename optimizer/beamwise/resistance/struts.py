"""Deep beams and deep regions: where they are, their web mesh, and their struts and ties."""

from typing import NamedTuple

import numpy as np

from beamwise.analysis.effects import SAGGING
from beamwise.analysis.loading import SupportFace
from beamwise.arrays import Bools, Floats
from beamwise.candidates import concentrated
from beamwise.candidates.batch import shared
from beamwise.codes.code import Batch, MeshRule
from beamwise.methods.deep_strut_tie import Panel, deep_lever_arm, single_panel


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
    return (batch.job.deep_span - batch.job.bearing <= 4 * batch.depth) | batch.code.is_deep(batch)


@shared
def is_deep(batch: Batch) -> Bools:
    """Whether the whole beam is deep: by its code, or for shell concrete by either code."""
    deep = batch.code.is_deep(batch) | batch.code.host.is_deep(batch)
    return deep | (batch.mix.shell & _short(batch))


def _near_loads(batch: Batch, face: SupportFace) -> tuple[Floats, Floats]:
    """The concentrated loads within two depths of a face, where the rules make that a deep region.

    Returns their total, and the distance of the furthest from the support's centre.
    """
    code, total, furthest = batch.code, np.zeros(len(batch)), np.zeros(len(batch))
    counts = batch.mix.shell | code.deep_near_loads | code.host.deep_near_loads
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
    """Whether the web needs bars both ways."""
    return is_deep(batch) | deep_region(batch)


@shared
def side_bars(batch: Batch) -> MeshRule:
    """The horizontal bars that the side faces need, as mesh or as skin reinforcement."""
    mesh, skin, meshed = (
        batch.code.deep_mesh(batch),
        batch.code.skin_mesh(batch),
        needs_mesh(batch),
    )
    rate = np.maximum(mesh.rate * meshed, skin.rate)
    spacing = np.where(skin.rate > 0, skin.widest_spacing, np.inf)
    return MeshRule(rate, np.minimum(spacing, np.where(meshed, mesh.widest_spacing, 1e4)))


def any_strut(batch: Batch) -> bool:
    """Whether any design of the batch is checked by strut and tie."""
    return batch.code.main.is_steel and bool((_short(batch) | deep_region(batch)).any())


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


def direct_struts(batch: Batch) -> list[Strut]:
    """A strut for each face of each support; none where no design has a deep region."""
    return [_strut(batch, face) for face in batch.loading.faces] if any_strut(batch) else []


def strut_is_pierced(batch: Batch) -> Bools:
    """Whether an opening or a void lies in a strut. A void begins one depth from the face."""
    job, pierced = batch.job, np.zeros(len(batch), dtype=bool)
    void = np.where(batch.hollow, job.bearing / 2 + batch.depth, np.inf)
    for face, applies, _, shear_span in direct_struts(batch):
        reach = np.maximum(shear_span, _near_loads(batch, face)[1])
        along = ((face.inward * (each.at - face.support), each.length) for each in job.openings)
        hole = min((at - size / 2 for at, size in along if at > 0), default=np.inf)
        pierced |= applies & (np.minimum(void, hole) < reach)
    return pierced


def top_plate(batch: Batch, shear: Floats) -> Floats:
    """The length of the top face over which the most intense load makes up this shear."""
    return shear / (batch.loading.intensity + 1.4 * batch.self_weight + 1e-9)


@shared
def trusses(batch: Batch) -> tuple[Truss, ...]:
    """A single panel at each pinned end."""
    if SAGGING not in batch.loading.moments:
        return ()
    section, found = batch.face(SAGGING), []
    stresses = batch.by_concrete(batch.code.strut_stresses(batch.job.mixes))
    for strut in (each for each in direct_struts(batch) if each.face.pinned):
        plate = top_plate(batch, strut.shear)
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
