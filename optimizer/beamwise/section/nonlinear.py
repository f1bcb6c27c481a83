"""Moment-curvature of a layered section, and load-deflection by integrating it. N, mm, MPa.

Plane sections, perfect bond and short-term load. The concrete and strand laws are those of Momoh
et al. (2024), Case Studies in Construction Materials 20, e02929. Depths are from the compression
face, and tension is positive.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import brentq

from beamwise.analysis.structure import LineLoad, Load, PointLoad, Structure
from beamwise.arrays import Floats, Ints, Real
from beamwise.section.ultimate import BarLaw

CRUSHING_STRAIN = 0.003
STEEL_RUPTURE_STRAIN = 0.05  # ductility class B of EN 1992-1-1 Annex C
_SLICES = 200
_BISECTIONS = 40
_POINTS = 40  # in each stretch of the curve
_STATIONS = 2000


class Concrete(NamedTuple):
    strength: float
    modulus: float  # in tension; the parabola has a slope of its own
    tensile: float  # 0 leaves concrete tension out

    @property
    def peak_strain(self) -> float:
        return (0.71 * self.strength + 168) * 1e-5

    def stress(self, strain: Floats, stiffening: Real = 1.0) -> Floats:
        """`stiffening` scales what cracked concrete still carries."""
        peak, shortening = self.peak_strain, np.maximum(-strain, 0.0)
        falling = np.maximum(1 - 0.15 * (shortening - peak) / (CRUSHING_STRAIN - peak), 0.25)
        share = np.where(shortening <= peak, shortening / peak * (2 - shortening / peak), falling)
        if not (self.tensile and np.any(stiffening)):
            return np.asarray(-self.strength * share)
        elastic = self.modulus * np.maximum(strain, 0.0)
        cracked = self.tensile**1.4 / np.maximum(elastic, 1e-12) ** 0.4
        return np.asarray(np.minimum(elastic, stiffening * cracked) - self.strength * share)


def steel_law(*, strength: float, modulus: float) -> BarLaw:
    """Elastic, then plastic with no hardening."""
    return BarLaw(modulus, strength, strength, rupture_strain=STEEL_RUPTURE_STRAIN)


def fibre_law(*, strength: float, modulus: float) -> BarLaw:
    """Fibre-polymer bars: elastic until they break, and given no strength in compression."""
    return BarLaw(modulus, strength, 0.0, rupture_strain=strength / modulus)


def strand_law(
    *,
    strength: float = 200.0,
    modulus: float = 26_600.0,
    elastic_limit: float = 65.0,
    hardening: float = 10_409.4,
    rupture_strain: float = 0.020089,
) -> BarLaw:
    """Elastic, then a parabola that leaves at the slope `hardening` and breaks at `strength`.

    The defaults are the paper's OPBF strand.
    """
    rise, reach = strength - elastic_limit, rupture_strain - elastic_limit / modulus
    if rise <= 0 or reach <= 0:
        return BarLaw(modulus, elastic_limit, elastic_limit, rupture_strain=rupture_strain)
    # Any steeper, and the parabola would pass the strength on its way.
    slope = min(hardening, 2 * rise / reach)
    softening = (slope * reach - rise) / reach**2
    return BarLaw(modulus, elastic_limit, elastic_limit, slope, softening, rupture_strain)


class Bars(NamedTuple):
    area: float
    depth: float
    law: BarLaw


class MomentCurvature(NamedTuple):
    """From no load to failure. `cracking` and `yielding` are positions in the arrays."""

    curvature: Floats
    moment: Floats
    neutral_axis: Floats
    concrete_strain: Floats  # shortening of the compression face
    bar_strain: Floats  # in the deepest layer
    cracking: int | None
    yielding: int | None
    ruptures: bool  # or else the concrete crushes


@dataclass(frozen=True)
class LayeredSection:
    """A rectangle in thin slices, less a circular void, with layers of bars."""

    width: float
    depth: float
    concrete: Concrete
    bars: Sequence[Bars]
    void_diameter: float = 0.0
    void_depth: float = 0.0

    @cached_property
    def _slices(self) -> tuple[Floats, Floats]:
        """Depths and areas of concrete; that which the bars displace is a negative area."""
        # Thinner towards the compression face, where the zone at failure can be very shallow.
        edges = self.depth * np.linspace(0.0, 1.0, _SLICES + 1) ** 1.5
        areas = self.width * np.diff(edges)
        if radius := self.void_diameter / 2:
            sine = np.clip((edges - self.void_depth) / radius, -1.0, 1.0)
            areas -= radius**2 * np.diff(np.arcsin(sine) + sine * np.sqrt(1 - sine**2))
        depths = np.append((edges[1:] + edges[:-1]) / 2, [bars.depth for bars in self.bars])
        return depths, np.append(areas, [-bars.area for bars in self.bars])

    @cached_property
    def _deepest(self) -> Bars:
        return max(self.bars, key=lambda bars: bars.depth)

    @property
    def _full_stress_strain(self) -> float:
        """The strain at which the deepest bars have no strength to spare."""
        law = self._deepest.law
        return law.rupture_strain if law.hardening else law.limit / law.modulus

    def forces(self, curvature: Floats, axis: Floats, stiffening: Floats) -> tuple[Floats, Floats]:
        """Axial force, and moment about the compression face, of each state."""
        depths, areas = self._slices
        strain = curvature[:, None] * (depths - axis[:, None])
        stress = self.concrete.stress(strain, stiffening[:, None])
        force, moment = stress @ areas, stress @ (areas * depths)
        for area, depth, law in self.bars:
            pull = area * law.stress(np.minimum(curvature * (depth - axis), law.rupture_strain))
            force, moment = force + pull, moment + pull * depth
        return force, moment

    def _balance(self, curvature: Floats, stiffening: Floats) -> tuple[Floats, Floats]:
        """Neutral axis and moment at each curvature."""
        low, high = np.zeros_like(curvature), np.full_like(curvature, self.depth)
        for _ in range(_BISECTIONS):
            axis = (low + high) / 2
            force, moment = self.forces(curvature, axis, stiffening)
            low, high = np.where(force > 0, axis, low), np.where(force > 0, high, axis)
        return axis, moment

    def _curvature_at(self, depth: float, strain: float, stiffening: float) -> float:
        """The curvature at which the fibre at `depth` has `strain`; infinite if it never does."""

        def force(curvature: float) -> float:
            state = np.array([[curvature], [depth - strain / curvature], [stiffening]])
            return float(self.forces(*state)[0][0])

        # From a neutral axis at the far face, in steps, to the first change of sign.
        least = abs(strain) / (depth if strain > 0 else self.depth - depth)
        trials = least * np.geomspace(1, 1e4, 400)
        forces = self.forces(trials, depth - strain / trials, np.full_like(trials, stiffening))[0]
        crossed = np.flatnonzero(forces[:-1] * forces[1:] <= 0)
        if not crossed.size:
            return np.inf
        return float(brentq(force, trials[crossed[0]], trials[crossed[0] + 1], xtol=1e-18))

    def moment_curvature(self) -> MomentCurvature:
        """The curve up to crushing of the concrete or rupture of the deepest bars.

        Concrete in tension stiffens the beam between cracks but adds no strength at one. So what
        it carries fades from the first crack to nothing at yield or failure, and never lifts the
        moment above both the cracking moment and the strength of the cracked section.
        """
        concrete, deepest = self.concrete, self._deepest
        crushing = self._curvature_at(0.0, -CRUSHING_STRAIN, 0.0)
        rupture = self._curvature_at(deepest.depth, deepest.law.rupture_strain, 0.0)
        last = min(crushing, rupture)
        spent = min(self._curvature_at(deepest.depth, self._full_stress_strain, 0.0), last)
        crack = np.inf
        if concrete.tensile:
            crack = self._curvature_at(self.depth, concrete.tensile / concrete.modulus, 1.0)
        cracks = crack < spent
        start = crack if cracks else spent / _POINTS
        stretches = [
            np.linspace(start / 5, start, 5),
            np.geomspace(start, spent, _POINTS)[1:-1],
            np.linspace(start, spent, _POINTS),
            np.linspace(spent, last, _POINTS),
        ]
        curvature = np.unique(np.concatenate(stretches))
        axis, moment = self._balance(curvature, np.zeros_like(curvature))
        cracking = None
        if cracks:
            cracking, strength = int(np.searchsorted(curvature, crack)), moment.max()
            axis, moment = self._balance(curvature, np.interp(curvature, [crack, spent], [1, 0]))
            moment = np.minimum(moment, max(strength, moment[cracking]))
        return MomentCurvature(
            curvature=np.append(0.0, curvature),
            moment=np.append(0.0, moment),
            neutral_axis=np.append(axis[0], axis),
            concrete_strain=np.append(0.0, curvature * axis),
            bar_strain=np.append(0.0, curvature * (deepest.depth - axis)),
            cracking=None if cracking is None else cracking + 1,
            yielding=int(np.searchsorted(curvature, spent)) + 1 if spent < last else None,
            ruptures=rupture < crushing,
        )


class LoadDeflection(NamedTuple):
    """Up to the peak load, measured from the beam under its own weight."""

    point: Ints  # of the moment-curvature curve, at the worst section
    factor: Floats  # on the loads
    deflection: Floats  # the greatest along the beam
    shear: Floats  # the greatest along the beam


def load_deflection(
    section: MomentCurvature, structure: Structure, loads: Sequence[Load], self_weight: float = 0.0
) -> LoadDeflection:
    """Raise `loads` together on a simple span or a cantilever, over a constant self-weight.

    The result is empty if the loads cause no moment, or the beam cannot carry its own weight.
    """
    if structure.support not in ("simple", "cantilever"):
        raise ValueError("the moments of a redundant beam do not follow from statics alone")
    length, cantilever = structure.length, structure.support == "cantilever"
    # Curvature gathers where the moment peaks, so stations do too.
    corners = [0.0, *(load.at for load in loads if isinstance(load, PointLoad))]
    near = length * np.geomspace(1e-6, 1e-2, 40)
    close = np.add.outer(corners, np.concatenate([-near, [0.0], near])).ravel()
    x = np.unique(np.append(np.linspace(0, length, _STATIONS + 1), close.clip(0, length)))
    response = structure.solve([[LineLoad(0.0, length, self_weight, self_weight)], loads])
    own, applied = response.moment(x) * (-1 if cantilever else 1)
    loaded = applied > 1e-9 * np.abs(applied).max() + 1e-3

    # Under a rising load a section jumps across any dip in its curve.
    highest = np.maximum.accumulate(section.moment)
    rising = np.flatnonzero(np.diff(highest, prepend=-1.0) > 0)
    points = rising[section.moment[rising] > own.max()]
    if not (loaded.any() and points.size):
        return LoadDeflection(points[:0], x[:0], x[:0], x[:0])
    factor = ((section.moment[points, None] - own[loaded]) / applied[loaded]).min(axis=1)
    factor = np.append(0.0, factor)
    moments = own + factor[:, None] * applied
    curvature = np.interp(moments, section.moment[rising], section.curvature[rising])
    slope = cumulative_trapezoid(curvature - curvature[0], x, initial=0)
    shape = cumulative_trapezoid(slope, x, initial=0)
    if not cantilever:
        shape = shape[:, -1:] * x / length - shape
    own_shear, applied_shear = response.shear(x[:-1])
    shear = np.abs(own_shear + factor[:, None] * applied_shear).max(axis=1)
    return LoadDeflection(np.append(0, points), factor, shape.max(axis=1), shear)
