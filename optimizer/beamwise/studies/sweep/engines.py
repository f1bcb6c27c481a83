"""Running tasks on this machine."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Protocol

from beamwise.errors import InputError
from beamwise.studies.sweep.solving import Answer, Task, solve

_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


class WorkerDied(Exception):
    """A task has no answer. It may succeed if it is run again."""

    def __init__(self, *, at_work: bool = True) -> None:
        super().__init__()
        self.at_work = at_work  # False if no case of the task had begun, so none can be the cause


class Pending(Protocol):
    def add_done_callback(self, fn: Callable[[Any], object], /) -> None: ...


class Engine:
    """Runs each task at once, in this process. Other engines run them elsewhere."""

    has_workers = False

    def lanes(self) -> int:
        """How many tasks to keep in hand. Raises InputError if the engine can do no more."""
        return 1

    def seconds_per_task(self) -> float:
        """How much work makes a task worth sending. A task is one case at least."""
        return 0.0

    def submit(self, task: Task) -> Pending:
        future: Future[Answer] = Future()
        try:
            future.set_result(solve(task))
        except MemoryError:
            future.set_exception(WorkerDied())
        return future

    def answer(self, future: Any) -> Answer:
        """What a finished task gave. Raises WorkerDied."""
        answer: Answer = future.result()
        return answer

    def close(self) -> None:
        pass


def all_cores() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Processes(Engine):
    """Freshly spawned interpreters, on every platform, each replaced alone if it dies.

    A multiprocessing pool would run the caller's script again in each worker, break as a whole
    when one dies, and leave its workers behind when the sweep is killed.
    """

    has_workers = True

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._threads = ThreadPoolExecutor(jobs)  # each tends one process
        self._workers: dict[int, subprocess.Popen[bytes]] = {}
        self._lock = threading.Lock()
        self._closed = False

    def lanes(self) -> int:
        return 2 * self._jobs  # so that no worker waits while an answer is saved

    def submit(self, task: Task) -> Pending:
        return self._threads.submit(self._run, task)

    def _run(self, task: Task) -> Answer:
        thread, at_work = threading.get_ident(), False
        try:
            with self._lock:
                if self._closed:
                    raise WorkerDied(at_work=False)
                if fresh := thread not in self._workers:
                    self._workers[thread] = _spawn()
                worker = self._workers[thread]
            assert worker.stdin and worker.stdout
            if fresh:
                pickle.load(worker.stdout)  # its word that it has started
            pickle.dump(task, worker.stdin)
            worker.stdin.flush()
            at_work = True
            answer: Answer | InputError = pickle.load(worker.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            with self._lock:
                if dead := self._workers.pop(thread, None):
                    _end(dead)
            raise WorkerDied(at_work=at_work) from None
        if isinstance(answer, InputError):
            raise answer
        return answer

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._workers.values():
                worker.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers.values():
            _end(worker)


def _spawn() -> subprocess.Popen[bytes]:
    paths = os.pathsep.join(path for path in sys.path if path)
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "beamwise.studies.sweep.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, **dict.fromkeys(_THREAD_LIMITS, "1"), "PYTHONPATH": paths},
        # Ctrl-C goes to the sweep alone, which then ends its workers.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _end(worker: subprocess.Popen[bytes]) -> None:
    worker.kill()
    worker.wait()
    for pipe in filter(None, (worker.stdin, worker.stdout)):
        with suppress(OSError):
            pipe.close()
