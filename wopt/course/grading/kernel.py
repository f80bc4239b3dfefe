"""A Jupyter kernel in a scratch folder, which runs one cell at a time against a clock."""

import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty
from tempfile import TemporaryDirectory
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from wopt.runtime.environment import with_our_commands

SECONDS_TO_START = 120  # on a busy machine
_SECONDS_TO_STOP = 10
OUT_OF_TIME, CRASHED = "ran out of time", "crashed its kernel"


class Stopped(Exception):
    """A cell did not end by itself. If the kernel is `lost`, it can run no other."""

    def __init__(self, reason: str, lost: bool) -> None:
        super().__init__(reason)
        self.lost = lost


class Kernel:
    def __init__(self, manager: KernelManager, client: Any) -> None:
        self._manager, self._client = manager, client

    def run(self, code: str, seconds: float, **expressions: str) -> dict[str, Any]:
        """The content of the kernel's reply."""
        request = self._client.execute(code, user_expressions=expressions, allow_stdin=False, stop_on_error=False)
        if reply := self._reply(request, seconds):
            return reply
        if not self._manager.is_alive():
            raise Stopped(CRASHED, lost=True)
        self._manager.interrupt_kernel()
        raise Stopped(OUT_OF_TIME, lost=not self._reply(request, _SECONDS_TO_STOP))

    def _reply(self, request: str, seconds: float) -> dict[str, Any] | None:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline and self._manager.is_alive():
            while self._client.iopub_channel.msg_ready() and time.monotonic() < deadline:
                self._client.iopub_channel.socket.recv_multipart()  # or what a cell prints would pile up
            with suppress(Empty):
                message = self._client.get_shell_msg(timeout=0.2)
                if message["parent_header"].get("msg_id") == request:
                    return dict(message["content"])
        return None


@contextmanager
def new_kernel() -> Iterator[Kernel]:
    with TemporaryDirectory(prefix="wopt-grading-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch, "exercises")
        folder.mkdir()
        # With no folders of kernels to search, this Python is the kernel.
        manager = KernelManager(
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), connection_file=str(Path(scratch, "kernel.json"))
        )
        manager.start_kernel(
            cwd=str(folder),
            env={**with_our_commands(), "IPYTHONDIR": str(Path(scratch, "ipython"))},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        client = manager.client()
        try:
            client.start_channels()
            try:
                client.wait_for_ready(SECONDS_TO_START)
            except RuntimeError as error:
                raise Stopped(f"no kernel would start ({error})", lost=True) from error
            yield Kernel(manager, client)
        finally:
            client.stop_channels()
            manager.shutdown_kernel(now=True)
