"""An install that its user cannot write to, with a home that cannot be written either, as in a computer room."""

import os
import shutil
import subprocess
import sys

import pytest

from wopt.files.samples import course_folder

pytestmark = [pytest.mark.slow, pytest.mark.skipif(os.name == "nt", reason="Windows has no read-only folders")]


@pytest.fixture
def python(tmp_path):
    """Runs Python in a read-only copy of the package."""
    # Root writes anywhere, unless it gives that right up.
    bound = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.geteuid() == 0 else []
    if bound and not shutil.which("setpriv"):
        pytest.skip("root needs setpriv to be bound by permissions")
    install = tmp_path / "install"
    for part in ("wopt", "data/tiny"):
        shutil.copytree(course_folder() / part, install / part, ignore=shutil.ignore_patterns("__pycache__"))
    others = {name: value for name, value in os.environ.items() if not name.startswith(("NUMBA_", "XDG_"))}
    environment = {**others, "HOME": str(install), "PYTHONPATH": str(install)}

    def run(*arguments):
        command = [*bound, sys.executable, *map(str, arguments)]
        return subprocess.run(command, cwd=install, env=environment, capture_output=True, text=True)

    subprocess.run(["chmod", "-R", "a-w", install], check=True)
    yield run
    subprocess.run(["chmod", "-R", "u+w", install], check=True)


def test_the_compiled_search_runs_without_a_cache(python, tmp_path):
    assert "PermissionError" in python("-c", "open('wopt/written', 'w')").stderr
    done = python("-m", "wopt", "slot", "data/tiny", "--method=rgrasp", "--iterations=1", "--out", tmp_path / "plan")
    assert done.returncode == 0, done.stderr
    assert "NUMBA_CACHE_DIR" in done.stderr and any((tmp_path / "plan").glob("*.png"))
