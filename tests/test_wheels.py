"""The dependencies resolve to wheels on every computer that we promise. These tests need a package index."""

import re
import sys

import pytest
from packaging.version import Version

import start

pytestmark = pytest.mark.slow
COMPUTERS = {  # uv's name for each, and Python's
    "x86_64-pc-windows-msvc": ("win32", "amd64"),
    "aarch64-apple-darwin": ("darwin", "arm64"),
    "x86_64-apple-darwin": ("darwin", "x86_64"),
    "x86_64-manylinux_2_28": ("linux", "x86_64"),
    "aarch64-manylinux_2_28": ("linux", "aarch64"),
}
EXTRAS = [f"--extra={extra}" for extra in start.EXTRAS]


def python_on(computer, minor):
    return start.Interpreter((3, minor), "CPython", *COMPUTERS[computer], "python")


def resolve(computer, minor, *flags):
    target = f"--python={sys.executable}", f"--python-platform={computer}", f"--python-version=3.{minor}"
    worked, output = start.run(sys.executable, "-m", "uv", "pip", "compile", "pyproject.toml", *target, *flags)
    return dict(re.findall(r"^([\w.-]+)==(\S+)", output, re.MULTILINE)) if worked else {}, output


@pytest.mark.parametrize(
    ("computer", "minor"),
    [(name, minor) for name in COMPUTERS for minor in range(30) if not start.complaint(python_on(name, minor))],
)
def test_starts_first_choice_resolves_to_released_wheels(computer, minor):
    flags = start.choices_of_versions(python_on(computer, minor))[0]
    versions, output = resolve(computer, minor, *EXTRAS, *flags)
    assert {"ortools", "numba", "nbgrader"} <= versions.keys(), output
    assert [name for name, version in versions.items() if Version(version).is_prerelease] == []


def test_a_package_without_a_wheel_is_noticed(tmp_path):
    (tmp_path / "old.txt").write_text("numpy==2.0.0")  # older than Python 3.13
    flags = start.choices_of_versions(python_on("x86_64-apple-darwin", 13))[0]
    versions, output = resolve("x86_64-apple-darwin", 13, *flags, "--constraint", tmp_path / "old.txt")
    assert not versions and "wheels" in output and start.cause(output) == start.NO_WHEEL


def test_the_requirements_admit_colabs_older_packages(tmp_path):
    (tmp_path / "old.txt").write_text("ipywidgets<7.7.2\nipython<8\nprotobuf<6\nnumba<0.62\npandas<2.3\nanywidget<0.10")
    versions, output = resolve("x86_64-manylinux_2_28", 13, "--only-binary=:all:", "--constraint", tmp_path / "old.txt")
    assert versions.get("ipywidgets") == "7.7.1", output
