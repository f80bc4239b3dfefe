import json
import subprocess
import sys

import pytest

import wopt
from wopt import methods
from wopt.cli import _parse, main
from wopt.cli.lab import lab_command
from wopt.course.release import copy_course
from wopt.files.samples import course_folder

from released.surface import flags

TINY = str(course_folder() / "data" / "tiny")


def run(capsys, *arguments):
    code = main([*arguments, "--json"])
    return code, json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("arguments", "objective", "plan"),
    [
        (["slot", TINY, "--method", "slaupr-v3"], 30, {"assignment", "routes"}),
        (["route", TINY], 44, {"routes"}),
        (["route", TINY, "--method", "per", "--subtours", "gavish-graves", "--solver", "scipy"], 44, {"routes"}),
        (["batch", TINY, "--pallets-per-day", "1"], 0, {"schedule"}),
    ],
)
def test_json_and_saved_files(capsys, tmp_path, arguments, objective, plan):
    code, answer = run(capsys, *arguments, "--out", str(tmp_path / "out"), "--seed", "3", "--time-limit", "50")
    assert (code, answer["status"], answer["objective"], answer["bound"]) == (0, "optimal", objective, objective)
    assert {key for key in ("assignment", "routes", "schedule") if answer.get(key)} == plan
    assert {file.suffix for file in (tmp_path / "out").iterdir()} == {".csv", ".html", ".png"}


def test_no_plan_exits_with_1(capsys, tmp_path, tiny):
    wopt.write_case(tiny.replace(capacities=dict.fromkeys(tiny.storage, 1)), tmp_path)
    code, answer = run(capsys, "slot", str(tmp_path))
    assert (code, answer["status"], answer["objective"]) == (1, "infeasible", None)


@pytest.mark.parametrize("arguments", [["route", "nowhere"], ["batch", TINY, "--pallets-per-day", "0"]])
def test_bad_input_exits_with_2(capsys, arguments):
    code, answer = run(capsys, *arguments)
    assert (code, answer["objective"]) == (2, None) and answer["message"]


def test_the_summary_is_readable(capsys):
    assert main(["route", TINY]) == 0
    printed = capsys.readouterr().out
    assert "44 s of walking over 2 tours" in printed and "A3 → B3 → A1 → B1" in printed


@pytest.mark.parametrize(("command", "problem"), [("slot", "slotting"), ("route", "routing"), ("batch", "batching")])
def test_the_flags_offer_every_method(command, problem):
    table = getattr(methods, problem.upper())
    assert flags()[f"{command} --method"] == list(table) == list(getattr(wopt, problem).METHODS)
    assert all(callable(method.load()) for method in table.values())


def test_help_loads_no_heavy_library():
    code = "import sys, wopt.cli; wopt.cli.build_parser(); print(*{'numpy', 'pandas', 'cvxpy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"


def test_copying_the_course_keeps_a_students_work(tmp_path):
    assert copy_course(tmp_path) > 0
    lesson = min((tmp_path / "notebooks").glob("00*"))
    lesson.write_text("my work")
    assert (copy_course(tmp_path), lesson.read_text()) == (0, "my work")
    assert "--ip=localhost" in lab_command(tmp_path)


@pytest.mark.parametrize(
    ("typed", "folder", "passed_on"),
    [
        ("--ip 127.0.0.1", None, ["--ip=127.0.0.1"]),
        ("--debug mine --port 9000", "mine", ["--debug"]),
        ("--ServerApp.base_url /a mine --browser=firefox", "mine", ["--ServerApp.base_url=/a", "--browser=firefox"]),
    ],
)
def test_lab_tells_jupyters_flags_from_its_folder(typed, folder, passed_on):
    options = _parse(["lab", *typed.split()])
    assert (options.folder and options.folder.name, options.jupyter_flags) == (folder, passed_on)


@pytest.mark.parametrize("typed", ["lab --solutoins", "doctor --debug"])
def test_a_flag_that_nobody_knows_is_refused(capsys, typed):
    with pytest.raises(SystemExit, match="2"):
        main(typed.split())
    assert f"unrecognized arguments: {typed.split()[1]}" in capsys.readouterr().err


def test_a_flag_for_jupyter_replaces_our_default():
    command = lab_command(course_folder(), jupyter_flags=["--ServerApp.ip=127.0.0.1"])
    assert [flag for flag in command if "ip=" in flag] == ["--ServerApp.ip=127.0.0.1"]
