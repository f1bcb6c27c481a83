"""The exact search: every design is either checked, or shown by a true bound not to matter.

Outlines are opened from the most promising on, and then their bars and their links. At each step
a block is dropped if it cannot pass, or if the least that its totals can be is already beaten.
"""

from collections.abc import Iterator

import numpy as np

from beamwise.analysis.effects import HOGGING, SAGGING
from beamwise.arrays import Floats, Ints
from beamwise.candidates.batch import pick
from beamwise.checks import kernel
from beamwise.search.archive import Archive
from beamwise.search.bounds import SHRINK, Bounds, Part, least_design_totals
from beamwise.search.branching import Blocks, BranchAndBound, OutOfTime, joined
from beamwise.search.catalogue import Catalogue
from beamwise.search.evaluation import CHUNK, Passed, forms_of, sift, within_caps
from beamwise.search.layouts import Layouts
from beamwise.search.watch import Watch

# These hold memory steady however large the catalogue.
_OPTIONS_AT_ONCE = 96_000  # outlines times their options for one face
_PAIRS_AT_ONCE = 32_000  # of bottom and top bars


def _at(part: Part, options: Ints, columns: Ints) -> Floats:
    return np.asarray(
        part.least.reshape(3, -1).take(options * part.alive.shape[1] + columns, axis=1)
    )


class ShelfSearch(BranchAndBound):
    def __init__(self, catalogue: Catalogue, index: int, archive: Archive, watch: Watch) -> None:
        self.shelf = catalogue.shelves[index]
        self.layouts = Layouts(self.shelf)
        super().__init__(self.shelf.job.rules.main.name, index, archive, watch)

    def hopeful(self, blocks: Blocks) -> Ints:
        rows = super().hopeful(blocks)
        if np.isinf(self.shelf.caps).all():
            return rows
        return rows[within_caps(self.shelf, blocks.least[:, rows])]

    def roots(self) -> Blocks:
        """The outlines that pass the checks which no cage affects."""
        numbers, found = np.arange(0, self.shelf.size, self.layouts.cages), []
        for at in range(0, len(numbers), 2 * CHUNK):
            some = numbers[at : at + 2 * CHUNK]
            bounds = Bounds(self.layouts, some)
            blocks = Blocks(some, forms_of(bounds.batch), bounds.least_totals())
            rows = self.hopeful(blocks)
            found.append(pick(blocks, rows[bounds.take(rows).sound()] if rows.size else rows))
            self.tick()
        return joined(found)

    def leaves(self, roots: Blocks) -> Iterator[Blocks]:
        roots = pick(roots, np.argsort(roots.numbers))
        bounds = Bounds(self.layouts, roots.numbers)
        at_once = _OPTIONS_AT_ONCE // max(len(face.counts) for face in self.layouts.faces.values())
        linked = roots._replace(least=roots.least + bounds.links.cheapest * SHRINK)
        rows = self.hopeful(linked)
        if not rows.size:
            return
        possible = pick(linked, rows[bounds.take(rows).could_pass()])
        for outlines, _ in self.best_first(possible, at_once + 1):
            opened = bounds.take(roots.numbers.searchsorted(outlines.numbers))
            yield from self._designs(outlines, opened)

    def _designs(self, outlines: Blocks, bounds: Bounds) -> Iterator[Blocks]:
        """The single designs in these outlines that no bound rules out, some at a time."""
        main = next(iter(self.shelf.job.loading.moments))
        faces, links = {sign: bounds.bars(sign) for sign in (main, -main)}, bounds.links
        strides = {SAGGING: self.shelf.shape[6] * self.shelf.shape[7], HOGGING: self.shelf.shape[7]}

        def opened(numbers: Ints, columns: Ints, least: Floats) -> Blocks:
            return Blocks(numbers, outlines.forms[columns], np.maximum(least, 0.0) * SHRINK)

        # Each face in turn, with the least that everything else could add.
        linked = bounds.concrete + links.cheapest
        for sign, part in faces.items():
            rest = linked + faces[-sign].cheapest
            options, columns = np.nonzero(part.alive & np.isfinite(rest[0]))
            least = rest.take(columns, axis=1) + _at(part, options, columns)
            rows = self.hopeful(opened(columns, columns, least))
            rows = rows[bounds.could_serve(sign, options[rows], columns[rows])]
            part.alive[:] = False
            part.alive[options[rows], columns[rows]] = True

        mains, main_columns = np.nonzero(faces[main].alive)
        step = max(_PAIRS_AT_ONCE // len(faces[-main].alive), 1)
        for at in range(0, len(mains), step):
            others, rows = np.nonzero(faces[-main].alive[:, main_columns[at : at + step]])
            columns = main_columns[at + rows]
            chosen = {main: mains[at + rows], -main: others}
            bars = _at(faces[main], chosen[main], columns) + _at(faces[-main], others, columns)
            rows = self.hopeful(opened(columns, columns, linked.take(columns, axis=1) + bars))
            if len(faces[-main].alive) > 1:
                for sign in self.shelf.job.loading.moments:
                    pair = (chosen[sign][rows], columns[rows], chosen[-sign][rows])
                    rows = rows[bounds.could_serve(sign, *pair)]
            held = self.layouts.held[chosen[HOGGING][rows]].T
            held = held & self.layouts.seated[chosen[SAGGING][rows]].T
            link, kept = np.nonzero(held & links.alive[:, columns[rows]])
            rows = rows[kept]
            columns = columns[rows]
            numbers = outlines.numbers[columns] + link
            numbers += sum(chosen[sign][rows] * strides[sign] for sign in strides)
            least = bounds.concrete.take(columns, axis=1) + bars.take(rows, axis=1)
            designs = opened(numbers, columns, least + _at(links, link, columns))
            yield pick(designs, self.hopeful(designs))

    def check(self, leaves: Blocks) -> Passed | None:
        batch = self.shelf.batch(leaves.numbers)
        rows = np.flatnonzero(kernel.passing(batch, kernel.layout_stage(batch)))
        closer = leaves._replace(least=least_design_totals(self.shelf, batch))
        rows = rows[self.hopeful(pick(closer, rows))]
        if not rows.size:
            return None
        return sift(self.shelf, batch.take(rows), leaves.numbers[rows], kernel.ANALYSIS_STAGES)


def prove(catalogue: Catalogue, archive: Archive, watch: Watch) -> tuple[bool, int]:
    """Complete the archive. Returns whether there was time, and how many designs were checked."""
    checked = 0
    for index in range(len(catalogue.shelves)):
        with np.errstate(all="ignore"):
            search = ShelfSearch(catalogue, index, archive, watch)
            try:
                search.run()
            except OutOfTime:
                return False, checked + search.checked
        checked += search.checked
    return True, checked
