"""Branch and bound towards a Pareto front, for any problem whose designs are numbered."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from beamwise.arrays import Floats, Ints
from beamwise.candidates.batch import pick
from beamwise.search.archive import Archive
from beamwise.search.evaluation import CHUNK, Passed
from beamwise.search.watch import Watch


class Blocks(NamedTuple):
    """Sets of designs, each of one family."""

    numbers: Ints  # of each block's first design
    forms: Ints
    least: Floats  # of their three totals: strictly below the true ones, or zero


class OutOfTime(Exception):
    pass


def joined(parts: list[Blocks]) -> Blocks:
    return Blocks._make(np.concatenate(part, axis=-1) for part in zip(*parts, strict=True))


class BranchAndBound(ABC):
    """Opens the most promising blocks first, and drops those that are already beaten."""

    def __init__(self, name: str, index: int, archive: Archive, watch: Watch) -> None:
        self.name, self.index, self.archive, self.watch = name, index, archive, watch
        self.checked = 0
        self._done = 0.0

    @abstractmethod
    def roots(self) -> Blocks:
        """Blocks that hold every design which could pass."""

    @abstractmethod
    def leaves(self, roots: Blocks) -> Iterator[Blocks]:
        """The single designs in these blocks that could pass, some at a time."""

    @abstractmethod
    def check(self, leaves: Blocks) -> Passed | None:
        """Those that pass, with their true totals."""

    def hopeful(self, blocks: Blocks) -> Ints:
        """The rows of the blocks that could change the archive."""
        return np.flatnonzero(self.archive.could_gain(self.index, blocks.forms, blocks.least))

    def tick(self) -> None:
        if not self.watch.carry_on(f"Proving {self.name}", self._done):
            raise OutOfTime

    def best_first(self, blocks: Blocks, size: int) -> Iterator[tuple[Blocks, float]]:
        """Up to `size` at a time of those still hopeful, with the share then dealt with."""
        objectives = blocks.least[self.archive.order[: self.archive.count]]
        blocks = pick(blocks, np.argsort((objectives + 1e-9).prod(axis=0)))
        count, seen = len(blocks.numbers), -1
        while True:
            if seen != self.archive.version:
                blocks, seen = pick(blocks, self.hopeful(blocks)), self.archive.version
            if not len(blocks.numbers):
                return
            first = Blocks._make(column[..., :size] for column in blocks)
            blocks = Blocks._make(column[..., size:] for column in blocks)
            yield first, 1 - len(blocks.numbers) / count

    def _check_all(self, waiting: list[Blocks]) -> None:
        for leaves, _ in self.best_first(joined(waiting), CHUNK):
            self.checked += len(leaves.numbers)
            if passed := self.check(leaves):
                self.archive.offer(self.index, *passed)
            self.tick()
        waiting.clear()

    def run(self) -> None:
        """Complete the archive, or raise OutOfTime."""
        waiting: list[Blocks] = []
        for roots, done in self.best_first(self.roots(), CHUNK):
            for leaves in self.leaves(roots):
                waiting.append(leaves)
                # A small batch takes nearly as long to check as a full one.
                if sum(len(each.numbers) for each in waiting) >= CHUNK // 2:
                    self._check_all(waiting)
                self.tick()
            self._done = done
            self.tick()
        if waiting:
            self._check_all(waiting)
