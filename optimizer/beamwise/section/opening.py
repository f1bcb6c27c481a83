"""Openings across the web, at mid-depth."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from beamwise.arrays import Floats
from beamwise.section.shape import Shape


@dataclass(frozen=True)
class Opening(ABC):
    """The outline of an opening, in mm, and the chords that it leaves above and below."""

    at: float  # its centre, along the beam
    length: float
    height: float

    @property
    @abstractmethod
    def area(self) -> float:
        """The area of the opening, in elevation."""

    @property
    def edges(self) -> tuple[float, float]:
        """Where it starts and ends along the beam."""
        return self.at - self.length / 2, self.at + self.length / 2

    def chord(self, shape: Shape) -> Floats:
        """The depth of the concrete above it, and of that below it."""
        return (shape.depth - self.height) / 2

    def section_modulus(self, shape: Shape) -> Floats:
        """The elastic section modulus of the two chords together."""
        return shape.width * (shape.depth**3 - self.height**3) / (6 * shape.depth)


class RoundOpening(Opening):
    """A circular opening, whose length and height are both its diameter."""

    @property
    def area(self) -> float:
        return np.pi / 4 * self.length * self.height
