"""Progress on standard error: a bar on a terminal, and a line now and then in a log."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 1.0  # a search shorter than this shows no progress
_LOG_SECONDS = 5.0


@contextmanager
def search_progress() -> Iterator[Callable[[str, float], None]]:
    """A callback that shows a long search's progress on standard error."""
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    from beamwise.report.console import console, printable

    out, last = console(stderr=True), time.monotonic()
    label = TextColumn("{task.description}", markup=False)
    bar = Progress(label, BarColumn(), TaskProgressColumn(), console=out, transient=True)
    task = bar.add_task("", total=1.0)

    def update(stage: str, done: float) -> None:
        nonlocal last
        if out.is_terminal:
            bar.update(task, description=printable(stage), completed=done)
            if time.monotonic() - last > _QUIET_SECONDS:
                bar.start()
        elif time.monotonic() - last > _LOG_SECONDS:
            out.print(f"{stage}: {done:.0%}")
            last = time.monotonic()

    try:
        yield update
    finally:
        if out.is_terminal:
            bar.stop()


@contextmanager
def sweep_progress() -> Iterator[Callable[[int, int], None]]:
    """A callback that shows the cases saved, and the time left."""
    from rich.progress import BarColumn, Progress, TextColumn

    from beamwise.report.console import console
    from beamwise.studies.sweep.terminal import duration

    out, label = console(stderr=True), TextColumn("{task.description}", markup=False)
    bar = Progress(BarColumn(), label, console=out, transient=True, refresh_per_second=4)
    task, logged = bar.add_task(""), time.monotonic()
    saved: int | None = None
    first: tuple[float, int] | None = None  # the pace is timed from here, without the start-up

    def update(done: int, total: int) -> None:
        nonlocal saved, first, logged
        now, text = time.monotonic(), f"{done:,} of {total:,} cases"
        if saved is None and done:
            out.print(f"Resuming: {text} are already saved.")
        if first is None and saved not in (None, done):
            first = now, done
        saved = done
        if first and first[1] < done < total:
            text += f", {duration((total - done) * (now - first[0]) / (done - first[1]))} left"
        if out.is_terminal:
            bar.update(task, description=text, completed=done, total=total)
            bar.start()
        elif now - logged > _LOG_SECONDS:
            out.print(text)
            logged = now

    try:
        try:
            yield update
        finally:
            if out.is_terminal:
                bar.stop()
    except KeyboardInterrupt:
        out.print("Interrupted. Finished cases are saved, and the same command resumes.")
        raise
