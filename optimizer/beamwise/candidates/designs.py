"""Designs as columns of floats in mm: one row for each candidate."""

from typing import NamedTuple

import numpy as np

from beamwise.arrays import Floats, Ints
from beamwise.model.design import Bars, Design
from beamwise.units import Quantity, magnitude_in


class Designs(NamedTuple):
    """What is chosen. A count or a diameter of zero means none."""

    width: Floats
    depth: Floats
    concrete: Ints  # an index into the job's concretes
    void_diameter: Floats
    void_centre: Floats  # above the soffit
    bottom_count: Floats
    bottom_diameter: Floats
    top_count: Floats
    top_diameter: Floats
    link_diameter: Floats
    link_legs: Floats
    # None leaves these to the kernel: the least cover and the fewest layers.
    cover: Floats | None = None
    bottom_layers: Floats | None = None
    top_layers: Floats | None = None


class Web(NamedTuple):
    """The secondary steel. A search derives it; `check` is given it."""

    spacing: Floats
    mid_spacing: Floats
    end_zone: Floats  # zero where the links do not open out
    mesh_diameter: Floats
    mesh_spacing: Floats
    diagonal_count: Floats
    diagonal_diameter: Floats
    chord_links: Floats  # 1 or 0


def _column(value: Quantity | float | None, default: float = 0.0) -> Floats:
    if value is None:
        return np.array([default])
    return np.array(
        [value if isinstance(value, int | float) else magnitude_in(value, "mm")], dtype=float
    )


def _group(bars: Bars | None) -> tuple[Floats, Floats]:
    """Count and diameter, both zero if either is."""
    count, diameter = (
        _column(bars.count if bars else None),
        _column(bars.diameter if bars else None),
    )
    return count * (diameter > 0), diameter * (count > 0)


def single(design: Design, cover: Quantity | None) -> tuple[Designs, Web]:
    """One design exactly as given, of the job's first concrete. `cover` is the beam's."""
    links, void, mesh, top = design.links, design.void, design.mesh, design.top
    depth = _column(design.depth)
    cover = cover if design.cover is None else design.cover
    chosen = Designs(
        _column(design.width),
        depth,
        np.zeros(1, dtype=int),
        _column(void.diameter if void else None),
        _column(void.centre if void else None, depth[0] / 2),
        *_group(design.bottom),
        *_group(top),
        _column(links.diameter if links else None),
        _column(links.legs if links else None, 2.0),
        None if cover is None else _column(cover),
        _column(design.bottom.layers) if design.bottom.layers else None,
        _column(top.layers) if top and top.layers else None,
    )
    spacing = _column(links.spacing if links else None, 1.0)
    web = Web(
        spacing,
        _column(links.mid_spacing if links else None, spacing[0]),
        _column(links.end_zone if links else None),
        _column(mesh.diameter if mesh else None),
        _column(mesh.spacing if mesh else None, 1.0),
        *_group(design.diagonal_bars),
        _column(float(design.chord_links)),
    )
    return chosen, web
