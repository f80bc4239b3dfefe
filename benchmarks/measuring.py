"""What the benchmarks share."""

import os
import platform
import time
from collections.abc import Callable, Iterable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


def timed(work: Callable[[], T]) -> tuple[T, float]:
    began = time.perf_counter()
    return work(), time.perf_counter() - began


def announce(title: str) -> None:
    packages = ", ".join(f"{name} {version(name)}" for name in ("highspy", "ortools", "numba", "scipy", "cvxpy"))
    print(
        f"\n## {title}\n\n{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, {packages}"
    )


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """In Markdown, a row as soon as it is ready."""
    print("\n| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def peak_bytes() -> int:
    """Of this process, on Linux. Unlike `ru_maxrss`, it owes nothing to the parent's."""
    status = Path("/proc/self/status").read_text()
    return 1024 * int(status.split("VmHWM:")[1].split()[0])
