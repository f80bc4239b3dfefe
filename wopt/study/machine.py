"""The versions and hardware that results depend on. Nothing here names a host, a user or a path."""

import platform
from importlib import metadata
from pathlib import Path
from typing import Any

import psutil

_PACKAGES = ("warehouse-picking-course", "cvxpy", "highspy", "ortools", "numba", "numpy", "scipy")


def describe_machine() -> dict[str, Any]:
    return {
        "system": f"{platform.system()} {platform.machine()}",
        "processor": _processor(),
        "cores": psutil.cpu_count(),
        "usable_cores": usable_cores(),
        "memory_gb": round(psutil.virtual_memory().total / 2**30),
        "versions": {"python": platform.python_version(), **{name: _version(name) for name in _PACKAGES}},
    }


def usable_cores() -> int:
    process = psutil.Process()
    return int(len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else psutil.cpu_count() or 1)


def _processor() -> str:
    details = Path("/proc/cpuinfo")  # on Linux, platform.processor() is often empty
    lines = details.read_text().splitlines() if details.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return names[0] if names else platform.processor()


def _version(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None
