import re
import shutil
import tomllib

import pytest

import start


@pytest.fixture
def installs(tmp_path, monkeypatch):
    for name in ("pyproject.toml", "constraints.txt"):
        shutil.copy(start.ROOT / name, tmp_path)
    calls = []
    monkeypatch.setattr(start, "ROOT", tmp_path)
    monkeypatch.setattr(start, "STAMP", tmp_path / "stamp")
    monkeypatch.setattr(start, "PYTHON", tmp_path / "python")
    monkeypatch.setattr(start, "make_environment", start.PYTHON.touch)
    monkeypatch.setattr(start, "install", lambda: calls.append("install"))
    monkeypatch.setattr(start, "python", lambda *arguments: 0)
    return calls


def test_installing_is_skipped_until_something_changes(installs):
    start.set_up()
    start.set_up()
    assert len(installs) == 1
    (start.ROOT / "constraints.txt").write_text("numpy==2.0.0")
    start.set_up()
    assert len(installs) == 2


def test_a_failed_install_is_tried_again(installs, monkeypatch):
    monkeypatch.setattr(start, "install", lambda: start.sys.exit("offline"))
    with pytest.raises(SystemExit):
        start.set_up()
    assert not start.STAMP.exists()


def test_an_old_python_is_explained():
    assert "3.11 or newer, and this is 3.9" in start.version_complaint((3, 9))
    assert start.version_complaint((3, 11)) == ""


def test_every_dependency_is_pinned_by_name_and_version_alone():
    lines = [line for line in (start.ROOT / "constraints.txt").read_text().splitlines() if not line.startswith("#")]
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+", line) for line in lines)
    project = tomllib.loads((start.ROOT / "pyproject.toml").read_text())["project"]
    wanted = [*project["dependencies"], *(n for extra in project["optional-dependencies"].values() for n in extra)]
    assert {re.match(r"[\w-]+", name)[0] for name in wanted} <= {line.partition("==")[0] for line in lines}
