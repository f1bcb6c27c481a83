"""Circular openings across the web, at mid-depth: Ling et al. (2024), after Mansur and Tan."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.arrays import Floats, Real
from beamwise.candidates import concentrated, sections
from beamwise.candidates.batch import Batch, shared
from beamwise.candidates.designs import Web
from beamwise.candidates.limit import Limit, within
from beamwise.methods import aci318, opening
from beamwise.section.layers import bar_area

_PAPER = "Ling et al. (2024), corrected"
_CHORDS = "Mansur and Tan (1999)"
_FACTOR = 0.75  # on shear, as the method's own code has it
_LEAST_WALL = 25.0  # of concrete between the opening and a bar, in any exposure
_LEAST_LINKED_CHORD = 100.0  # effective depth of a chord that short links can be fixed in


class Shares(NamedTuple):
    """What resists shear at an opening before any diagonal bars, nominal."""

    concrete: Floats
    links: Floats
    cap: Floats  # on links and diagonal bars together

    def resistance(self, diagonals: Real) -> Floats:
        return np.asarray(self.concrete + np.minimum(self.links + diagonals, self.cap))


def shear_factor(batch: Batch) -> float:
    return min(batch.rules.parameter("phi_shear", _FACTOR), _FACTOR)


def _link_strength(batch: Batch) -> float:
    return min(batch.rules.link_steel.strength, aci318.MOST_LINK_YIELD)


@shared
def bar_distance(batch: Batch) -> Floats:
    """dv."""
    return batch.depth - batch.bars(SAGGING).centroid - batch.bars(HOGGING).centroid


@shared
def _concrete_factor(batch: Batch) -> Floats:
    """Lightweight concrete, and a soft tension chord, each leave the concrete less."""
    factor = batch.mix.lightness * batch.mix.shell_factor
    if batch.rules.main.kind == "steel":
        return factor
    axis = sections.short_term(batch, SAGGING).cracked.neutral_axis
    return np.asarray(factor * np.minimum(0.4 * axis / (0.17 * batch.shear_depth), 1.0))


@shared
def cover(batch: Batch) -> Floats:
    """To an opening's face, which is exposed like any other."""
    return np.asarray(np.maximum(batch.least_cover, _LEAST_WALL))


@shared
def _bars_reach(batch: Batch) -> Floats:
    """From the top or the soffit to the far side of its bars, whichever is more."""
    return np.asarray(np.maximum(batch.bars(SAGGING).reach, batch.bars(HOGGING).reach))


def chord_depth(batch: Batch, size: float) -> Floats:
    """Effective depth of the chord above or below an opening."""
    edge = np.maximum(batch.bars(SAGGING).edge, batch.bars(HOGGING).edge)
    return np.asarray(np.maximum((batch.depth - size) / 2 - edge, 0.0))


def chord_link_count(batch: Batch, size: float) -> Floats:
    """Short links in each chord, at most half its depth apart; none where it is too shallow."""
    depth = chord_depth(batch, size)
    needed = _bars_reach(batch) + batch.designs.link_diameter + cover(batch)
    fits = (depth >= _LEAST_LINKED_CHORD) & within(needed, (batch.depth - size) / 2)
    return np.asarray(np.ceil(2 * size / np.maximum(depth, 1.0)) * fits)


def _shares(batch: Batch, depth: Floats, hole: float, links: Floats, chords: int) -> Shares:
    web = {"strength": batch.mix.strength, "width": batch.width, "effective_depth": depth}
    return Shares(
        opening.concrete_shear(**web, diameter=hole) * _concrete_factor(batch),
        chords * links,
        chords * opening.steel_shear_cap(**web, diameter=hole) * batch.mix.shell_factor,
    )


def _links_beside(batch: Batch, size: float, spacing: Floats, depth: Floats) -> Floats:
    return opening.link_shear(
        link_rate=batch.link_area / spacing,
        link_strength=_link_strength(batch),
        bar_distance=depth,
        diameter=size,
    )


def beam_action(batch: Batch, size: float, spacing: Floats) -> Shares:
    """One crack through the opening's centre."""
    links = _links_beside(batch, size, spacing, bar_distance(batch))
    return _shares(batch, batch.shear_depth, size, links, 1)


def frame_action(batch: Batch, size: float, spacing: Floats, chord_links: Real) -> Shares:
    """A crack in each chord. The concrete of the chord in tension is given nothing."""
    depth = chord_depth(batch, size)
    crossed = np.minimum(chord_link_count(batch, size), 2.0) * chord_links
    short = crossed * batch.link_area * _link_strength(batch)
    return _shares(batch, depth, 0.0, _links_beside(batch, size, spacing, depth) + short, 2)


def diagonal_force(batch: Batch, at: float, count: Real, diameter: Floats) -> Floats:
    """Vsd, in proportion where the beam ends before the bars are fully anchored."""
    to_end = min(at, batch.job.structure.length - at)
    anchored = to_end / batch.rules.full_anchorage(
        batch, diameter, batch.rules.link_steel, top=True
    )
    area = count * bar_area(diameter) * np.minimum(anchored, 1.0)
    return opening.diagonal_shear(area=area, strength=_link_strength(batch))


def size_limits(batch: Batch) -> Iterator[Limit]:
    job, depth = batch.job, batch.depth
    for number, (at, size) in enumerate(job.openings, 1):
        yield Limit(
            f"opening_size.{number}", "d_o <= d_max", _PAPER, {"d_o": size, "d_max": depth / 3}
        )
        clear: Real = min(abs(at - node) - job.bearing / 2 for node in job.structure.nodes)
        for load, counts in concentrated.loads(batch):
            # A long load acts as if it were concentrated half a depth inside its edge.
            to_edge = max(load.start - at, at - load.end, 0.0)
            distance = np.minimum(abs(at - load.at), to_edge + depth / 2)
            clear = np.where(counts, np.minimum(clear, distance), clear)
        terms: dict[str, Real] = {"l_need": depth / 2, "l_have": clear - size / 2}
        yield Limit(f"opening_position.{number}", "l_need <= l_have", _CHORDS, terms)
    for number, (left, right) in enumerate(pairwise(job.openings), 1):
        # Far enough apart that one crack cannot run through both.
        terms = {"l_need": depth, "l_have": right[0] - left[0] - (left[1] + right[1]) / 2}
        yield Limit(f"opening_spacing.{number}", "l_need <= l_have", "untested closer", terms)


def chord_limits(batch: Batch) -> Iterator[Limit]:
    """The compression zone and the bars must each lie wholly within a chord."""
    axes = [sections.bending(batch, sign).neutral_axis for sign in batch.loading.moments]
    for number, (_, size) in enumerate(batch.job.openings, 1):
        chord = (batch.depth - size) / 2
        terms = {"c_min": cover(batch), "c": chord - _bars_reach(batch)}
        source = f"{batch.rules.host.sources['cover']}; {_PAPER}"
        yield Limit(f"opening_clearance.{number}", "c_min <= c", source, terms)
        terms = {"x": np.maximum(axes[0], axes[-1]), "h_chord": chord}
        yield Limit(f"opening_chord.{number}", "x <= h_chord", _PAPER, terms)


def shear_limits(batch: Batch, web: Web) -> Iterator[Limit]:
    spacing = np.maximum(web.spacing, web.mid_spacing)
    for index, (at, size) in enumerate(batch.job.openings):
        diagonals = diagonal_force(batch, at, web.diagonal_count, web.diagonal_diameter)
        common: dict[str, Real] = {
            "V_Ed": batch.loading.openings[index].shear(batch.self_weight),
            "d_o": size,
            "b": batch.width,
            "f_ck": batch.mix.strength,
            "k_c": _concrete_factor(batch),
            "A_sw": batch.link_area,
            "s": spacing,
            "f_yw": _link_strength(batch),
            "V_sd": diagonals,
            "phi": shear_factor(batch),
        }
        through = beam_action(batch, size, spacing)
        chords = frame_action(batch, size, spacing, web.chord_links)
        modes = [
            (
                "opening_shear",
                _PAPER,
                through,
                {"d": batch.shear_depth, "d_v": bar_distance(batch)},
                "V_c = 0.17 * k_c * sqrt(f_ck) * b * max(d - d_o, 0)",
                "V_s = A_sw / s * f_yw * max(d_v - d_o, 0)",
            ),
            (
                "opening_chord_shear",
                _CHORDS,
                chords,
                {
                    "d": chord_depth(batch, size),
                    "n_short": np.minimum(chord_link_count(batch, size), 2.0) * web.chord_links,
                },
                "V_c = 0.17 * k_c * sqrt(f_ck) * b * d",
                "V_s = 2 * A_sw * f_yw * (max(d - d_o, 0) / s + n_short)",
            ),
        ]
        for check, source, shares, own, *steps in modes:
            found: dict[str, Real] = {
                "V_c": shares.concrete,
                "V_s": shares.links,
                "V_scap": shares.cap,
            }
            yield Limit(
                f"{check}.{index + 1}",
                "V_Ed <= V_Rd",
                source,
                {**common, **own, **found, "V_Rd": common["phi"] * shares.resistance(diagonals)},
                [*steps, "V_Rd = phi * (V_c + min(V_s + V_sd, V_scap))"],
            )
