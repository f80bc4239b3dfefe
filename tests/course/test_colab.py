import sys
from importlib.metadata import version
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest
from IPython.core.inputtransformer2 import TransformerManager

from wopt.cli import main
from wopt.course.colab import Repository, for_colab
from wopt.errors import InputError
from wopt.files.samples import course_folder

ROOT = course_folder()
URL = "https://github.com/mock-owner/mock-course"


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("colab")
    assert main(["release", "--student", str(folder), "--colab", f"{URL}/tree/autumn", "--course", str(ROOT)]) == 0
    return folder


def test_every_notebook_gains_its_own_badge_and_an_install_cell_and_nothing_else(copy):
    for original in [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("exercises/*.ipynb")]:
        path = original.relative_to(ROOT).as_posix()
        notebook = nbformat.read(copy / path, 4)
        nbformat.validate(notebook)
        badge, install = notebook.cells[0], next(cell for cell in notebook.cells if cell.cell_type == "code")
        assert badge.source.endswith(f"/github/mock-owner/mock-course/blob/autumn/{path})")
        assert "%pip install" in install.source
        assert badge.metadata.slideshow == install.metadata.slideshow == {"slide_type": "skip"}
        assert [cell for cell in notebook.cells if cell not in (badge, install)] == nbformat.read(original, 4).cells
    assert "blob/autumn/notebooks/00_" in (copy / "README.md").read_text("utf-8").splitlines()[2]


def test_the_cell_installs_only_on_colab_and_keeps_what_is_loaded(copy, monkeypatch):
    cells = nbformat.read(min(copy.glob("notebooks/*.ipynb")), 4).cells
    code = TransformerManager().transform_cell(next(cell.source for cell in cells if cell.cell_type == "code"))
    calls = []
    shell = SimpleNamespace(run_line_magic=lambda magic, line: calls.append([magic, *line.format(**names).split()]))
    names = {"get_ipython": lambda: shell}
    exec(code, names)
    assert calls == []
    monkeypatch.setitem(sys.modules, "google.colab", SimpleNamespace())
    exec(code, names)
    [call] = calls
    assert call[:2] == ["pip", "install"] and call[-1] == f"git+{URL}@autumn"
    assert {f"{name}=={version(name)}" for name in ("protobuf", "ipywidgets", "numpy")} <= set(call)


@pytest.mark.parametrize(
    "url", [URL, f"{URL}/", f"{URL}.git", URL.removeprefix("https://"), "git@github.com:mock-owner/mock-course.git"]
)
def test_an_address_is_taken_as_github_shows_it(url):
    assert Repository.at(url) == Repository("mock-owner/mock-course", "main")


@pytest.mark.parametrize(
    "url", ["", "https://example.org/a/b", "https://github.com/mock-owner", f"{URL}/tree/main/course", f"{URL} two"]
)
def test_another_address_is_refused_before_anything_is_written(url, tmp_path, capsys):
    assert main(["release", "--student", str(tmp_path / "copy"), "--colab", url]) == 2
    assert "github.com/OWNER/NAME" in capsys.readouterr().err and not (tmp_path / "copy").exists()


def test_colab_needs_a_students_copy(capsys):
    assert main(["release", "--colab", URL]) == 2
    assert "--student" in capsys.readouterr().err


def test_a_second_release_replaces_the_cells(copy):
    path = min(copy.glob("exercises/*.ipynb")).relative_to(copy)
    again = for_colab({path: (copy / path).read_bytes()}, Repository("mock-owner/other", "main"))[path].decode()
    assert again.count("%pip") == 1 and "mock-course" not in again


def test_a_damaged_notebook_is_named():
    with pytest.raises(InputError, match=r"mine\.ipynb"):
        for_colab({Path("mine.ipynb"): b"{"}, Repository.at(URL))
