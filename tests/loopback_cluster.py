"""A real `dask scheduler` and `dask worker` processes on 127.0.0.1."""

import json
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

_PATIENCE = 180
_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@contextmanager
def _dask(folder, *args):
    command = [sys.executable, "-m", "dask", *args, *_LOOPBACK]
    with (folder / "dask.log").open("ab") as log:
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def _address(file, scheduler):
    deadline = time.monotonic() + _PATIENCE
    while scheduler.poll() is None and time.monotonic() < deadline:
        try:
            return json.loads(file.read_text())["address"]
        except (FileNotFoundError, ValueError):
            time.sleep(0.02)
    raise RuntimeError((file.parent / "dask.log").read_text())


@contextmanager
def loopback_cluster(folder, count=2):
    """Yields the address, the scheduler's process and the workers', once they have joined."""
    from distributed import Client

    file = folder / "scheduler.json"
    shared = ("--scheduler-file", str(file))
    worker = ("worker", *shared, "--nthreads", "1", "--no-nanny", "--local-directory", str(folder))
    with ExitStack() as stack:
        scheduler = stack.enter_context(_dask(folder, "scheduler", *shared, "--port", "0"))
        workers = [stack.enter_context(_dask(folder, *worker)) for _ in range(count)]
        address = _address(file, scheduler)
        with Client(address, set_as_default=False, timeout=_PATIENCE) as client:
            client.wait_for_workers(count, timeout=_PATIENCE)
        yield address, scheduler, workers
