"""Install the course outside the checkout, as a student would. These tests need a package index."""

import os
import subprocess
import sys
import venv
import zipfile

import pytest

from wopt.course.release import files_in
from wopt.files.samples import course_folder

import lab

pytestmark = pytest.mark.slow
ROOT = course_folder()
RUN_LESSON = "import sys, nbclient, nbformat; nbclient.execute(nbformat.read(sys.argv[1], 4))"


def run(*command, cwd):
    clean = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE")}
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=clean, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def uv(*arguments, cwd):
    return run(sys.executable, "-m", "uv", *arguments, cwd=cwd)


def test_the_wheel_holds_every_file_of_the_package_and_the_licence(tmp_path):
    uv("build", "--wheel", "--out-dir", tmp_path, ROOT, cwd=tmp_path)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        names = set(wheel.namelist())
        about = next(name for name in names if name.endswith(".dist-info/METADATA"))
        assert "License-Expression: MIT" in wheel.read(about).decode()
        assert b"the project's contributors" in wheel.read(about.replace("METADATA", "licenses/LICENSE"))
    assert {file.relative_to(ROOT).as_posix() for file in files_in(ROOT / "wopt")} - names == set()


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_course_opens_runs_and_keeps_edits(tmp_path, source):
    home = tmp_path / "José's área"
    venv.create(home / "env", symlinks=os.name != "nt")
    python = home / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
    if source == "wheel":
        uv("build", "--wheel", "--out-dir", tmp_path, ROOT, cwd=home)
        package = next(tmp_path.glob("*.whl"))
    elif (ROOT / ".git").exists():
        run("git", "clone", "--quiet", ROOT, tmp_path / "repository", cwd=home)
        package = "git+" + (tmp_path / "repository").as_uri()
    else:
        pytest.skip("this copy of the course is not a git repository")
    (home / "pins.txt").write_bytes((ROOT / "constraints.txt").read_bytes())
    uv("pip", "install", "--python", python, "--constraint", "pins.txt", package, cwd=home)
    assert "site-packages" in run(python, "-c", "import wopt; print(wopt.__file__)", cwd=home)

    course, wopt = home / "mi curso", [python.with_name("wopt")]
    with lab.serving(course, wopt) as address:
        assert lab.status_of(address, "api/contents/notebooks/00_a_week_in_the_warehouse.ipynb") == 200
        assert lab.status_of((address[0], "wrong"), "api/contents") == 403
    lesson = min((course / "notebooks").glob("00*"))
    run(python, "-c", RUN_LESSON, lesson, cwd=course)
    assert (course / "LICENSE").read_text().startswith("MIT License")
    assert (course / "exercises").is_dir() and not (course / "solutions").exists()
    lesson.write_text("my edits")
    with lab.serving(course, wopt, "--solutions"):
        assert lesson.read_text() == "my edits" and (course / "solutions").is_dir()


def test_a_students_copy_sets_itself_up(tmp_path):
    run(sys.executable, "-m", "wopt", "release", "--student", "copy", cwd=tmp_path)
    assert (tmp_path / "copy" / "LICENSE").read_bytes() == (ROOT / "LICENSE").read_bytes()
    venv.create(tmp_path / "env", symlinks=os.name != "nt")
    python = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
    uv("pip", "install", "--python", python, "--constraint", "constraints.txt", "-e", ".", cwd=tmp_path / "copy")
    code = "import wopt, wopt.course; print(wopt.__file__, wopt.sample('tiny'), wopt.course.judge('02.1', print).task)"
    assert str(tmp_path / "copy") in run(python, "-c", code, cwd=tmp_path)
