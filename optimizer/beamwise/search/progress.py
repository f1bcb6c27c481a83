"""A search's time limit, and its reports of progress."""

from collections.abc import Callable
from time import monotonic

Progress = Callable[[str, float], None]  # the name of a stage, and the share of it that is done


class Monitor:
    """Keeps a search's time limit, and passes its progress to a callback."""

    def __init__(self, time_limit: float | None = None, progress: Progress | None = None) -> None:
        self._deadline = None if time_limit is None else monotonic() + time_limit
        self._progress = progress

    def should_continue(self, stage: str, done: float) -> bool:
        """Report progress, and say whether there is time left."""
        if self._progress:
            self._progress(stage, done)
        return self._deadline is None or monotonic() < self._deadline
