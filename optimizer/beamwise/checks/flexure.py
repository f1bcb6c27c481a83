"""Strength in bending, ductility, and the handling of a precast beam."""

from collections.abc import Iterator

import numpy as np

from beamwise.analysis.effects import HOGGING
from beamwise.arrays import Bools, Floats
from beamwise.candidates import sections
from beamwise.candidates.batch import Batch, carried, shared
from beamwise.candidates.limit import Limit, within
from beamwise.codes.code import Worked
from beamwise.methods.hollow import inertia_ratio
from beamwise.section.layers import bar_area

# Lifting, both indicative: the jolt, and the share of its tensile strength that young concrete has.
_JOLT, _YOUNG = 1.5, 0.7


@shared
def resistance(batch: Batch, sign: int) -> Worked:
    """M_Rd: by strain compatibility, and reduced again for a void by Ie/Ib."""
    value, terms, steps = batch.rules.moment_resistance(batch, sign)
    outline = batch.outline(sign)
    ratio = inertia_ratio(
        width=batch.width,
        depth=batch.depth,
        neutral_axis=sections.bending(batch, sign).neutral_axis,
        void_diameter=outline.void_diameter,
        void_depth=outline.void_depth,
    )
    reduced = [(batch.hollow, "M_Rd = k_void * M_R"), (~batch.hollow, "M_Rd = M_R")]
    return Worked(value * ratio, {**terms, "M_R": value, "k_void": ratio}, [*steps, *reduced])


@shared
def _ductile_depth(batch: Batch, sign: int) -> Floats | None:
    face = batch.face(sign)
    return batch.rules.ductile_depth(batch, sign, face.effective_depth, face.outer_depth)


@carried
def relies_on_compression_bars(batch: Batch, sign: int) -> Bools:
    """Whether a section that passes would fail in strength or ductility without them."""
    deepest = _ductile_depth(batch, sign)
    if deepest is None:
        return np.zeros(len(batch), dtype=bool)
    face, failed = batch.face(sign), sections.bending(batch, sign)
    stress, centroid = sections.crushed_block(batch)
    force = face.tension.area * batch.rules.bar_law(sign).limit
    axis = force / (stress * batch.width)
    resisted, demand = resistance(batch, sign).value, batch.design_moment(sign)
    alone = force * (face.effective_depth - centroid * axis) * resisted / failed.moment
    passes = within(demand, resisted) & within(failed.neutral_axis, deepest)
    squeezed = failed.neutral_axis > face.compression_depth
    return np.asarray(passes & squeezed & ((axis > deepest) | (alone < demand)))


def _handling(batch: Batch) -> Limit:
    """Lifted at its middle while young: the concrete, or else the top bars, must carry it."""
    # The solid ends of a hollow beam are furthest from the sling; at worst the void is central.
    void = bar_area(batch.designs.void_diameter) * (batch.void_length / batch.job.length) ** 2
    weight = (batch.width * batch.depth - void) * batch.unit_weight
    face = batch.face(HOGGING)
    force = batch.top_through / np.maximum(face.tension.count, 1) * face.tension.area
    terms: dict[str, Floats | float] = {
        "w": weight,
        "L": batch.job.length,
        "M_Ed": _JOLT * weight * batch.job.length**2 / 8,
        "f_ct": _YOUNG * batch.rules.cracking_stresses(batch)[0],
        "W": sections.section_modulus(batch, HOGGING),
        "F_t": force * batch.rules.steel.strength / 1.15,
        "d": face.effective_depth,
        "b": batch.width,
        "f_ck": batch.mix.strength,
    }
    depth = face.effective_depth
    crushing = 0.08 * batch.mix.strength * batch.width * depth * depth
    by_bars = np.minimum(0.8 * depth * terms["F_t"], crushing)
    terms["M_Rd"] = np.maximum(terms["f_ct"] * terms["W"], by_bars)
    steps = [
        f"M_Ed = {_JOLT} * w * L ** 2 / 8",
        "M_Rd = max(f_ct * W, min(0.8 * d * F_t, 0.08 * f_ck * b * d ** 2))",
    ]
    return Limit("handling", "M_Ed <= M_Rd", "lifted at mid-length; indicative", terms, steps)


def limits(batch: Batch) -> Iterator[Limit]:
    rules = batch.rules
    for sign in batch.loading.moments:
        resisted, terms, steps = resistance(batch, sign)
        terms = {**terms, "M_Ed": batch.design_moment(sign), "M_Rd": resisted}
        yield Limit(
            batch.named("flexure", sign), "M_Ed <= M_Rd", rules.sources["flexure"], terms, steps
        )

        deepest = _ductile_depth(batch, sign)
        if deepest is not None:
            axis = {"x": terms["x"], "d": terms["d"], "x_max": deepest}
            yield Limit(
                batch.named("ductility", sign), "x <= x_max", rules.sources["ductility"], axis
            )

        # With `uncracked`, first_crack is the limit on the load, and this takes another name.
        check = "cracking_reserve" if batch.job.scenario.limits.uncracked else "first_crack"
        stress, modulus = rules.cracking_stresses(batch)[1], sections.section_modulus(batch, sign)
        yield Limit(
            batch.named(check, sign),
            "M_cr <= M_Rd",
            "Orie and Ogbonna (2024), corrected",
            {"f_ct": stress, "W": modulus, "M_cr": stress * modulus, "M_Rd": resisted},
            ["M_cr = f_ct * W"],
        )
    if batch.job.beam.precast:
        yield _handling(batch)
