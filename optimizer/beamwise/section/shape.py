"""The outline of a cross-section: a rectangle, less any circular void along the beam."""

from typing import NamedTuple

import numpy as np

from beamwise.arrays import Bools, Floats, Real


def circle_area(diameter: Real) -> Floats:
    """Return the area of a bar or a void."""
    return np.asarray(np.pi / 4 * np.square(diameter))


class Shape(NamedTuple):
    """Cross-sections as columns, a row for each design. Depths run from the face in compression."""

    width: Floats
    depth: Floats
    void_diameter: Floats  # zero in a solid section
    void_depth: Floats  # to its centre

    def flipped(self) -> "Shape":
        """The same section with the other face in compression."""
        return self._replace(void_depth=self.depth - self.void_depth)

    @property
    def hollow(self) -> Bools:
        return self.void_diameter > 0

    @property
    def gross_area(self) -> Floats:
        """The area with no void, as at the solid ends of a hollow beam."""
        return self.width * self.depth

    @property
    def void_area(self) -> Floats:
        return circle_area(self.void_diameter)

    @property
    def area(self) -> Floats:
        """The net area of concrete."""
        return self.gross_area - self.void_area

    @property
    def web_width(self) -> Floats:
        """The least width that carries shear: that beside the void."""
        return self.width - self.void_diameter

    @property
    def void_crown(self) -> Floats:
        """The depth to the top of the void."""
        return self.void_depth - self.void_diameter / 2

    @property
    def drying_perimeter(self) -> Floats:
        """All four faces are taken to dry. The void is sealed."""
        return 2 * (self.width + self.depth)

    @property
    def formed_sides(self) -> Floats:
        """The height of formwork on the two sides together."""
        return 2 * self.depth

    @property
    def centroid(self) -> Floats:
        """The depth to the centroid of the net concrete."""
        return (self.gross_area * self.depth / 2 - self.void_area * self.void_depth) / self.area

    def inertia_about(self, axis: Floats) -> Floats:
        """The second moment of area of the net concrete, about an axis at this depth."""
        whole = self.gross_area * (self.depth**2 / 12 + (self.depth / 2 - axis) ** 2)
        void = self.void_diameter**2 / 16 + (self.void_depth - axis) ** 2
        return whole - self.void_area * void

    def zone_above(self, axis: Floats) -> tuple[Floats, Floats, Floats]:
        """The concrete above an axis: its area, and its first and second moments about the axis."""
        area = self.width * axis
        radius, offset = self.void_diameter / 2, axis - self.void_depth
        sine = np.clip(offset / np.maximum(radius, 1e-9), -1.0, 1.0)
        cosine, angle = np.sqrt(1 - sine * sine), np.arcsin(sine) + np.pi / 2
        hole, first = radius**2 * (angle + sine * cosine), 2 / 3 * (radius * cosine) ** 3
        second = radius**4 / 4 * (angle + sine * cosine * (2 * sine * sine - 1))
        return (
            area - hole,
            area * axis / 2 - first - offset * hole,
            area * axis * axis / 3 - second - offset * (2 * first + offset * hole),
        )
