"""Anchorage of the bottom bars at a pinned end: EN 1992-1-1 8.3, 8.4 and 9.2.1.4."""

import numpy as np

from beamwise.analysis.effects import SAGGING
from beamwise.arrays import Floats, Real
from beamwise.candidates.limit import Step
from beamwise.codes.code import Anchorage, Batch, Worked
from beamwise.methods.ec2 import detailing
from beamwise.methods.ec2.shear import LEVER_RATIO, SHIFT

_LEAST_LEG = 5.0  # diameters beyond a standard bend, Figure 8.1
LEAST_RUN = 25.0  # straight, past the support's face, so that a bend cannot stray before it
_LIGHT_MANDREL = 1.5  # 11.8.1


def bar_forces(batch: Batch, shear: Floats, shift: Floats) -> dict[str, Real]:
    """The bars' force at the support's face and at its peak, and the least distance between them.

    The moment rises no faster than the end shear, and the force runs `shift` ahead of it.
    """
    lever = LEVER_RATIO * batch.face(SAGGING).effective_depth
    moment = batch.design_moment(SAGGING)
    to_peak = moment / np.maximum(shear, 1e-9) - shift - batch.job.bearing / 2
    return {
        "V_Ed": shear,
        "a_l": shift,
        "z": lever,
        "F_E": shear * shift / lever,
        "F_max": moment / lever,
        "l_peak": np.maximum(to_peak, 0.0),
        "A_s": batch.bars(SAGGING).area,
        "dia": batch.designs.bottom_diameter,
    }


def steel_bars(
    batch: Batch, shear: Floats, tie_force: Floats, bond: Floats, crushing: Floats
) -> Anchorage:
    """Straight if that is enough; else bent up, on a mandrel that does not crush the concrete."""
    bars, depth = batch.bars(SAGGING), batch.face(SAGGING).effective_depth
    diameter = bars.diameter
    # The flattest strut pulls hardest, so this holds whatever the links.
    shift = depth * np.where(batch.linked, SHIFT, 1.0)
    terms = bar_forces(batch, shear, shift)
    force = np.maximum(terms["F_E"], tie_force)
    pressure = shear / (batch.width * batch.job.bearing)
    straight = batch.job.bearing - batch.cover
    at_face = detailing.anchorage_length(
        diameter=diameter, stress=force / bars.area, bond=bond, pressure=pressure, pressed=straight
    )
    at_peak = diameter * terms["F_max"] / (4 * bars.area * bond)
    needed = np.maximum(at_face, at_peak - terms["l_peak"])

    mandrel = np.where(batch.mix.light, _LIGHT_MANDREL, 1.0) * np.maximum(
        detailing.least_mandrel(diameter=diameter),
        detailing.bearing_mandrel(
            force=force / bars.count,
            diameter=diameter,
            edge=np.maximum(np.minimum(bars.spacing / 2, bars.edge), 1.0),
            design_strength=crushing,
        ),
    )
    radius = (mandrel + diameter) / 2
    # Inner layers nest inside the outer one, so they have least room.
    run = straight - radius - diameter * (bars.layers - 0.5)
    arc = np.pi / 2 * radius
    room = batch.depth - batch.cover - bars.reach + diameter / 2 - radius
    bendable = (run >= LEAST_RUN) & (room >= _LEAST_LEG * diameter)
    bent = bendable & (needed > straight)
    leg = np.minimum(np.maximum(needed - run - arc, _LEAST_LEG * diameter), room)
    terms |= {
        "F_tie": tie_force,
        "p": pressure,
        "f_bd": bond,
        "l_rqd": diameter * force / (4 * bars.area * bond),
        "alpha_5": detailing.pressure_factor(pressure=pressure),
        "l_bd": at_face,
        "l_need": needed,
        "l_run": run,
        "r": radius,
        "l_leg": room,
        "l_b": batch.job.bearing,
        "c": batch.cover,
    }
    steps: list[Step] = [
        "F_E = V_Ed * a_l / z",
        "l_rqd = dia * max(F_E, F_tie) / (4 * A_s * f_bd)",
        "alpha_5 = max(1 - 0.04 * p, 0.7)",
        "l_bd = max(alpha_5 * l_rqd, l_rqd - (l_b - c) * (1 / alpha_5 - 1), 10 * dia, 100)",
        "l_need = max(l_bd, dia * F_max / (4 * A_s * f_bd) - l_peak)",
        (bendable, "l_have = max(l_run + pi * r / 2 + l_leg, l_b - c)"),
        (~bendable, "l_have = l_b - c"),
    ]
    available = np.where(bendable, np.maximum(run + arc + room, straight), straight)
    extra = np.maximum(arc + leg - radius - diameter / 2, 0.0)
    extra, mandrel = np.where(bent, [extra, mandrel], 0.0)
    return Anchorage(Worked(available, terms, steps), extra, mandrel)
