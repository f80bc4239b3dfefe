import json
import os
import re
import shutil
import socket
import sys
import tomllib

import pytest
from packaging.specifiers import SpecifierSet

import start

PROJECT = tomllib.loads((start.ROOT / "pyproject.toml").read_text())["project"]
OFFLINE = "WARNING: Retrying (Retry(total=0, connect=None))\nERROR: No matching distribution found for uv"


def a_python(minor, kind="CPython", system="linux", machine="x86_64"):
    return start.Interpreter((3, minor), kind, system, machine, f"/mock/python3.{minor}")


class Computer:
    """Answers start.py's commands in place of Python, venv, pip and uv."""

    def __init__(self):
        self.pythons = {sys.executable: a_python(12)}  # by command
        self.failures = {}  # by a part of the command: what it prints
        self.commands = []

    def ran(self, part):
        return sum(part in command for command in self.commands)

    def run(self, *words):
        command = " ".join(map(str, words))
        self.commands.append(command)
        if words[-1] == start.DESCRIBE:
            found = self.pythons.get(" ".join(map(str, words[:-2])))
            return bool(found), json.dumps(found)
        for part, output in self.failures.items():
            if part in command:
                return False, output
        if "venv --clear" in command:
            shutil.rmtree(start.VENV, ignore_errors=True)
            start.VENV.mkdir()
            (start.VENV / "pyvenv.cfg").touch()
            self.pythons[str(start.PYTHON)] = next(p for p in self.pythons.values() if p.executable == words[0])
        if "python install" in command:
            self.pythons["/mock/python3.13"] = a_python(13)
        if "python find" in command:
            return "/mock/python3.13" in self.pythons, "/mock/python3.13"
        return True, ""


@pytest.fixture
def computer(tmp_path, monkeypatch):
    for name in ("pyproject.toml", "constraints.txt"):
        shutil.copy(start.ROOT / name, tmp_path)
    for name in ("VENV", "PYTHON", "STAMP", "UNFINISHED", "ROOT"):
        monkeypatch.setattr(start, name, tmp_path / getattr(start, name).relative_to(start.ROOT))
    computer = Computer()
    monkeypatch.setattr(start, "run", computer.run)
    return computer


def refusal():
    with pytest.raises(SystemExit) as stop:
        start.set_up()
    return str(stop.value)


def test_installing_is_skipped_until_something_changes(computer):
    start.set_up()
    start.set_up()
    assert computer.ran("--editable") == 1
    (start.ROOT / "constraints.txt").write_text("numpy==2.0.0")
    start.set_up()
    assert (computer.ran("--editable"), computer.ran("venv --clear")) == (2, 1)


def test_a_failed_install_is_tried_again_from_nothing(computer):
    computer.failures = {"pip install": OFFLINE}
    assert "Check the connection" in refusal()
    assert not start.STAMP.exists()
    computer.failures = {}
    start.set_up()
    assert computer.ran("venv --clear") == 2 and start.STAMP.exists() and not start.UNFINISHED.exists()


def test_an_update_without_a_connection_keeps_the_environment(computer):
    start.set_up()
    (start.ROOT / "constraints.txt").write_text("numpy==2.0.0")
    computer.failures = {"pip install": OFFLINE}
    assert "Check the connection" in refusal()
    assert computer.ran("venv --clear") == 1


@pytest.mark.parametrize(
    "damage", ["too new", "no python", "no pyvenv.cfg", "no pip", "moved", "broken package", "broken pip"]
)
def test_a_damaged_environment_is_made_anew(computer, monkeypatch, damage):
    start.set_up()
    if damage == "too new":
        computer.pythons[str(start.PYTHON)] = a_python(15)
    elif damage == "no python":
        del computer.pythons[str(start.PYTHON)]
    elif damage == "no pyvenv.cfg":
        (start.VENV / "pyvenv.cfg").unlink()
    elif damage == "moved":
        monkeypatch.setattr(start, "ROOT", shutil.copytree(start.ROOT, start.ROOT.with_suffix(".moved")))
    else:
        start.STAMP.unlink()
        part = {"no pip": "find_spec('pip')", "broken package": "precompile", "broken pip": "pip install"}[damage]
        computer.failures = {part: "ImportError"}
    making = start.make_environment
    monkeypatch.setattr(start, "make_environment", lambda: computer.failures.clear() or making())
    start.set_up()
    assert computer.ran("venv --clear") == 2 and start.STAMP.exists()


def test_a_solver_that_does_not_start_is_reported(computer, capsys):
    computer.failures = {"precompile": "Traceback\nImportError: DLL load failed"}
    start.set_up()
    assert re.search("DLL load failed\n.*wopt doctor", capsys.readouterr().out)


@pytest.mark.parametrize(
    ("python", "words"),
    [
        (a_python(9), "3.11 to 3.14, and this is 3.9"),
        (a_python(15), "3.11 to 3.14, and this is 3.15"),
        (a_python(14, system="darwin"), "3.11 to 3.13 on an Intel Mac"),
        (a_python(13, kind="32-bit"), "64-bit"),
        (a_python(13, kind="free-threaded"), "free-threaded"),
        (a_python(13, system="win32", machine="arm64"), "x64 build"),
    ],
)
def test_a_python_without_wheels_is_explained_and_the_connection_is_not_blamed(computer, python, words):
    computer.pythons[sys.executable] = python
    computer.failures = {"python install": "error: no download"}
    said = refusal()
    assert words in said and "Install Python 3.13" in said and "connection" not in said
    assert not start.VENV.exists()


@pytest.mark.parametrize("installed", [True, False])
def test_another_python_is_found_or_fetched(computer, installed):
    computer.pythons[sys.executable] = a_python(15)
    if installed:
        computer.pythons["py -3.11" if os.name == "nt" else "python3.11"] = a_python(11)
    start.set_up()
    assert computer.pythons[str(start.PYTHON)] == a_python(11 if installed else 13)
    assert computer.ran("python install") == (not installed)


def test_this_python_is_described_truly():
    this = start.suitable(sys.executable)
    assert (this.version, this.system) == (sys.version_info[:2], sys.platform)
    assert start.describe(this.executable).version == this.version
    assert start.describe("no-such-python") is None


@pytest.mark.slow
def test_the_real_uv_finds_a_python(monkeypatch):
    monkeypatch.setattr(start, "EVERYWHERE", sys.version_info[:2])
    monkeypatch.setenv("UV_PYTHON_DOWNLOADS", "never")
    monkeypatch.setenv("PATH", os.path.dirname(start.describe(sys.executable).executable), prepend=os.pathsep)
    assert start.fetched_python().version == sys.version_info[:2]


def test_the_metadata_promises_what_start_accepts():
    promised = SpecifierSet(PROJECT["requires-python"])
    for minor in range(6, 20):
        assert (f"3.{minor}.1" in promised) == (not start.complaint(a_python(minor))), minor


def test_pins_without_wheels_give_way_with_a_word(computer, capsys):
    computer.failures = {"constraints.txt --editable": "error: No solution found when resolving dependencies"}
    start.set_up()
    assert "Trying the newest" in capsys.readouterr().out and computer.ran(":all: --editable") == 1


def test_pip_takes_over_from_uv(computer):
    computer.failures = {"-m uv pip": "error: invalid peer certificate"}
    start.set_up()
    assert computer.ran("--editable") == 2 and start.STAMP.exists()


@pytest.mark.parametrize(
    ("part", "output", "words"),
    [
        ("--editable", "ERROR: No matching distribution found for ortools", "no build for this computer"),
        ("--editable", "Retrying (Retry(total=4))\nERROR: No matching distribution found", "no build"),
        ("--editable", "OSError: [Errno 28] No space left on device", "disk is full"),
        ("--editable", "Retry(total=0) SSLError CERTIFICATE_VERIFY_FAILED", "certificate"),
        ("--editable", "something new", "lines above"),
        ("venv --clear", "Error: [Errno 13] Permission denied: '.venv'", "folder of your own"),
        ("venv --clear", "not created successfully because ensurepip is not\navailable", "python3-venv"),
    ],
)
def test_each_failure_gets_its_own_cause(computer, part, output, words):
    computer.failures = {part: output}
    said = refusal()
    assert output in said and words in said.splitlines()[-1] and "connection" not in said


@pytest.mark.slow
def test_pips_own_words_tell_a_missing_wheel_from_a_missing_connection(tmp_path):
    def cause(*source):
        pip = (sys.executable, "-m", "pip", "--isolated", "download", "--disable-pip-version-check", "--retries=1")
        return start.cause(start.run(*pip, "--dest", tmp_path, *source, "uv")[1])

    with pytest.MonkeyPatch.context() as patch, socket.socket() as deaf:
        patch.setenv("PIP_CONFIG_FILE", os.devnull)
        patch.setenv("no_proxy", "127.0.0.1")
        deaf.bind(("127.0.0.1", 0))
        assert "connection" in cause(f"--index-url=http://127.0.0.1:{deaf.getsockname()[1]}")
        assert cause("--no-index") == start.NO_WHEEL


@pytest.mark.parametrize(
    ("arguments", "flags"),
    [
        ([], []),
        (["--no-browser"], ["--no-browser"]),
        (["--port", "9000", "--ServerApp.base_url=/x"], ["--port", "9000", "--ServerApp.base_url=/x"]),
        (["lab", "--help"], ["--help"]),
    ],
)
def test_flags_reach_wopt_lab(computer, monkeypatch, arguments, flags):
    monkeypatch.setattr(start, "python", lambda *words: list(words))
    assert start.main(arguments) == ["-m", "wopt", "lab", *flags]


def test_help_and_a_mistyped_command_install_nothing(computer):
    assert (start.main(["--help"]), start.main(["tset"]), computer.commands) == (0, 2, [])


def test_every_dependency_is_pinned_by_name_and_version_alone():
    lines = [line for line in (start.ROOT / "constraints.txt").read_text().splitlines() if not line.startswith("#")]
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+", line) for line in lines)
    wanted = [*PROJECT["dependencies"], *(n for extra in PROJECT["optional-dependencies"].values() for n in extra)]
    assert {re.match(r"[\w-]+", name)[0] for name in wanted} <= {line.partition("==")[0] for line in lines}
