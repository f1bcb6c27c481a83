"""Running tasks on a dask.distributed cluster."""

import asyncio
import logging
import math
import secrets
import time
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any

from beamwise.errors import InputError, quoted
from beamwise.studies.sweep.engines import Engine, Pending, WorkerDied
from beamwise.studies.sweep.solving import ONE_AT_A_TIME, Answer, Task, refuse_other_build, solve

CONNECT_SECONDS = 5
NO_WORKER_SECONDS = 60
_RECOUNT_SECONDS = 2
# Tasks grow with the cluster, so that the scheduler never has more than this many a second.
TASKS_PER_SECOND = 50
_SHORTEST_TASK = 0.25


class Cluster(Engine):
    has_workers = True

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                'a scheduler needs the cluster extra: pip install "beamwise[cluster]"'
            ) from None
        self._dask: Any = distributed
        self._name = f"scheduler {quoted(address)}"
        # Dask logs a traceback for each fault that is reported here in one line.
        self._log = logging.getLogger("distributed")
        self._level = self._log.level
        self._log.setLevel(logging.CRITICAL + 1)
        try:
            if not address.strip():  # Dask would start a cluster of its own
                raise ValueError("expected an address such as tcp://127.0.0.1:8786")
            with ThreadPoolExecutor(1) as thread:  # a notebook's own thread already has a loop
                thread.submit(asyncio.run, self._greet(address)).result()
            self._client = self._dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            self._log.setLevel(self._level)
            cause = str(error.__cause__ or error).rpartition(">: ")[2][:200] or "no answer"
            raise InputError(
                f"{self._name}: cannot be reached ({cause}). "
                "Check the address, that `dask scheduler` is running, and any TLS settings"
            ) from None
        self._workers, self._counted, self._last_seen = 0, -math.inf, time.monotonic()

    async def _greet(self, address: str) -> None:
        """A client's own timeout does not cover a port that accepts and then says nothing."""
        secure = self._dask.Security().get_connection_args("client")
        connecting = self._dask.comm.connect(address, timeout=CONNECT_SECONDS - 0.5, **secure)
        await (await asyncio.wait_for(connecting, CONNECT_SECONDS)).close()

    def _lost(self) -> InputError:
        return InputError(f"{self._name}: the connection was lost")

    def lanes(self) -> int:
        now = time.monotonic()
        if self._client.status != "running":
            raise self._lost()
        if now - self._counted > _RECOUNT_SECONDS:
            try:
                threads = self._client.sync(self._client.scheduler.ncores, callback_timeout=60)
            except (OSError, AttributeError):  # the client drops its scheduler when it is lost
                raise self._lost() from None
            self._workers, self._counted = len(threads), now
        if self._workers:
            self._last_seen = now
        elif now - self._last_seen > NO_WORKER_SECONDS:
            raise InputError(
                f"{self._name}: has had no workers for {NO_WORKER_SECONDS} s; "
                "start some with `dask worker`"
            )
        return 2 * max(self._workers, 1)

    def seconds_per_task(self) -> float:
        return max(_SHORTEST_TASK, self._workers / TASKS_PER_SECOND)

    def submit(self, task: Task) -> Pending:
        # Dask searches plain containers for keys and futures; it leaves this one shut.
        key = f"beamwise-{secrets.token_hex(12)}"
        try:
            future: Pending = self._client.submit(_Call(task, key), key=key, pure=False)
        except Exception:
            if self._client.status == "running":
                raise
            raise self._lost() from None
        return future

    def answer(self, future: Any) -> Answer:
        try:
            answer: Answer | None = future.result(timeout=_RECOUNT_SECONDS * 15)
        except InputError:
            raise
        except MemoryError:
            raise WorkerDied from None
        except (self._dask.KilledWorker, CancelledError, OSError):
            answer = None
        except Exception as error:
            if self._client.status != "running":
                raise self._lost() from None
            raise InputError(
                f"{self._name}: cannot run the sweep ({type(error).__name__}: {str(error)[:200]}). "
                "The scheduler and every worker need the same versions of beamwise and dask"
            ) from None
        finally:
            future.release()
        if answer is None:
            raise WorkerDied(at_work=self._was_begun(future.key))
        return answer

    def _was_begun(self, key: str) -> bool:
        """Dask also blames the tasks that were only waiting on a worker when it died."""
        if self._client.status != "running":
            raise self._lost()
        try:
            scheduler, ask = self._client.scheduler, partial(self._client.sync, callback_timeout=60)
            was = bool(ask(scheduler.event_is_set, name=key))
            ask(scheduler.event_clear, name=key)
        except (OSError, AttributeError, RuntimeError, CancelledError):
            raise self._lost() from None
        return was

    def close(self) -> None:
        with suppress(OSError):
            self._client.close(timeout=CONNECT_SECONDS)
        self._log.setLevel(self._level)


class _Call:
    """A task that is never begun twice.

    When a worker dies, Dask gives its task to another, until four have died; only the scheduler's
    owner can change that. So a task sets an event on the scheduler while it runs. A worker that
    finds the event already set answers None, and the sweep decides what to try again.
    """

    def __init__(self, task: Task, key: str) -> None:
        self.task, self.key = task, key

    def __call__(self) -> Answer | None:
        import distributed

        refuse_other_build(self.task)
        dask: Any = distributed
        with ONE_AT_A_TIME:  # a task that waits for another thread has not begun
            begun = dask.Event(self.key, dask.get_client())
            if begun.is_set():
                return None
            begun.set()
            try:
                return solve(self.task)
            finally:
                begun.clear()
