"""Where each of a shelf's options for bars can lie, whatever else is chosen."""

import math
from typing import NamedTuple

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.arrays import Bools, Floats, Ints
from beamwise.candidates.batch import Batch
from beamwise.checks import bars
from beamwise.codes.bounds import Others
from beamwise.search.catalogue import Shelf
from beamwise.section.layers import bar_area


class Places(NamedTuple):
    """A row for each option, and a column for each width and concrete. From the bars' own face."""

    fits: Bools
    edge: Floats  # these four with the least cover and link
    centroid: Floats
    reach: Floats
    inertia: Floats
    furthest: Floats  # the centroid, with the most
    furthest_edge: Floats


class FaceOptions(NamedTuple):
    """The bars on offer for one face, as columns."""

    counts: Floats
    diameters: Floats
    areas: Floats
    through_areas: Floats  # the most that counts in compression
    least_covers: Floats
    places: Places


class Layouts:
    def __init__(self, shelf: Shelf) -> None:
        self.shelf, job = shelf, shelf.job
        self.cages = math.prod(shelf.shape[4:])  # designs that share an outline
        covers = self._covers()
        insets = covers + shelf.links[:, 0]
        self.most_cover = float(covers.max())
        self.link_insets: Floats = insets.min(axis=(0, 1, 2))  # the least, for each link
        self.shortest = max(job.length - 2 * self.most_cover, 0.0)  # of the straight bars

        size, count = (index.ravel() for index in np.indices(shelf.shape[4:6]))
        unlinked, legs = shelf.links[:, 0] == 0, shelf.links[:, 1]
        # A link needs a top bar and a bottom bar at each leg.
        self.held: Bools = unlinked | (shelf.tops[:, :1] >= legs)
        self.seated: Bools = unlinked | (shelf.bar_counts[count, None] >= legs)
        offered = {
            SAGGING: (shelf.bar_counts[count], shelf.bar_diameters[size], size, (0, 2, 3)),
            HOGGING: (shelf.tops[:, 0], shelf.tops[:, 1], np.arange(len(shelf.tops)), (0, 1, 3)),
        }
        self.faces: dict[int, FaceOptions] = {}
        for sign, (counts, diameters, rows, over) in offered.items():
            counts, diameters = counts[:, None], diameters[:, None]
            least, most = insets.min(axis=over)[rows, None], insets.max(axis=over)[rows, None]
            curtailed = sign == HOGGING and len(job.loading.moments) == 2
            through = np.minimum(counts, max(shelf.links[:, 1].max(), 2) if curtailed else np.inf)
            self.faces[sign] = FaceOptions(
                counts=counts,
                diameters=diameters,
                areas=counts * bar_area(diameters),
                through_areas=through * bar_area(diameters) * job.rules.counts_compression_bars,
                least_covers=covers.min(axis=over)[rows, None],
                places=self._places(sign, counts, diameters, (least, most)),
            )
        # The range of the bars that a moment of each sign squeezes.
        self.others = {sign: _range(self.faces[-sign]) for sign in self.faces}

    def _covers(self) -> Floats:
        """By outline, bottom diameter, top bars and link.

        Of an outline, only its width (for fire) and its concrete's kind and aggregate matter.
        """
        shape, mixes = self.shelf.shape, self.shelf.job.mixes
        concretes = np.unique(mixes.aggregate * np.where(mixes.light, -1, 1), return_index=True)[1]
        axes = [np.arange(size) for size in shape]
        axes[:4] = np.array([0, shape[0] - 1]), axes[1][:1], concretes, axes[3][:1]
        axes[5] = axes[5][:1]
        probe = self.shelf.batch(np.ravel_multi_index(np.ix_(*axes), shape).ravel())
        return probe.cover.reshape(-1, shape[4], *shape[6:])

    def _places(
        self, sign: int, counts: Floats, diameters: Floats, insets: tuple[Floats, Floats]
    ) -> Places:
        shape = self.shelf.shape
        widths, concretes = (index.ravel() for index in np.indices((shape[0], shape[2])))
        sections = widths * shape[1] * shape[2] + concretes
        chosen = self.shelf.designs(sections * shape[3] * self.cages)._replace(
            bottom_count=counts,
            bottom_diameter=diameters,
            top_count=counts,
            top_diameter=diameters,
            link_diameter=np.zeros(1),
        )
        near, far = (Batch(self.shelf.job, chosen._replace(cover=inset)) for inset in insets)
        group = near.bars(sign)
        fits = np.logical_and.reduce([limit.holds for limit in bars.fit(near, sign)])
        inner = far.bars(sign)
        fields = (
            group.edge,
            group.centroid,
            group.reach,
            group.inertia,
            inner.centroid,
            inner.edge,
        )
        return Places(fits, *(field * np.ones(fits.shape) for field in fields))

    def columns(self, outlines: Ints) -> Ints:
        """Each outline's column in the tables of places."""
        shape = self.shelf.shape
        section = outlines // (self.cages * shape[3])
        return section // (shape[1] * shape[2]) * shape[2] + section % shape[2]


def _range(face: FaceOptions) -> Others:
    there = face.places.fits & (face.through_areas > 0)
    nearest = np.where(there, face.places.edge, np.inf).min(axis=0)
    return Others(
        most_area=(face.through_areas * there).max(axis=0),
        nearest=np.where(there.any(axis=0), nearest, 0.0),
        furthest=(face.places.furthest_edge * there).max(axis=0),
    )
