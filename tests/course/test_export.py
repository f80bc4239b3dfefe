"""What goes into the site, and how it is put in place. tests/browser/test_site.py builds one."""

import json
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from wopt.cli import main
from wopt.course.export import building
from wopt.course.export.answers import without_answers
from wopt.course.export.outputs import prepare_outputs
from wopt.course.export.publishing import RECORD, exported_before, publish
from wopt.course.export.sources import gather
from wopt.errors import InputError
from wopt.files.samples import course_folder

ROOT, NAME = course_folder(), "02_a_route_as_a_milp.ipynb"
INDEX, OLD, NEW = Path("index.html"), Path("notebooks/old.html"), Path("notebooks/new.html")


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def read(folder):
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def lesson(text):
    return nbformat.writes(new_notebook(cells=[new_markdown_cell(text)]))


def listed(source):
    return re.findall(r"(?::caption: '|\n/)([^'\n]+)", source)


def test_the_contents_follow_the_syllabus_and_take_in_what_it_lacks(tmp_path):
    syllabus = "# Syllabus\n\n| Lesson | |\n|--|--|\n| **Walks** | |\n| [B](b.ipynb) | after [A](a.ipynb) |\n"
    syllabus += "| **Empty** | |\n| [Gone](gone.ipynb) | |\n| **Carts** | |\n| [A](a.ipynb) | |"
    files = {f"notebooks/{name}.ipynb": lesson(f"# {name}") for name in "abc"}
    files |= {"notebooks/README.md": syllabus, "exercises/b.ipynb": lesson("# b"), "exercises/z.ipynb": lesson("z")}
    files |= {"README.md": "# Home\n\n| Page |\n|--|\n| [Y](docs/y.md) |", "docs/x.md": "# X", "docs/y.md": "# Y"}
    files |= {"notebooks/.ipynb_checkpoints/a.ipynb": "litter", "notebooks/.hidden/notes.md": "# Notes"}
    sources = gather(write(tmp_path, files)).files
    assert " ".join(listed(sources[Path("index.md")].decode())).startswith(
        "notebooks/README.md Walks notebooks/b.ipynb Carts notebooks/a.ipynb More lessons notebooks/c.ipynb "
        "More exercises exercises/z.ipynb Manual docs/y.md docs/x.md Python API api/wopt.md"
    )
    assert listed(nbformat.reads(sources[Path("notebooks/b.ipynb")].decode(), 4).cells[-1].source) == [
        "exercises/b.ipynb"
    ]
    assert nbformat.reads(sources[Path("exercises/z.ipynb")].decode(), 4).cells[0].source.strip() == "# z"


def test_a_picture_takes_its_saved_alt_text_or_else_its_section():
    def picture(**metadata):
        return new_output("display_data", {"image/png": "AAAA", "text/plain": "<Figure>"}, metadata=metadata)

    outputs = [picture(**{"image/png": {"alt": 'A "rye" <rack>'}}), picture()]
    pasted = new_markdown_cell(
        "# Title\n## Arcs\n![mine](attachment:a.png)", attachments={"a.png": {"image/png": "AAAA"}}
    )
    notebook = new_notebook(cells=[pasted, new_code_cell(outputs=outputs)])
    ((path, content),) = prepare_outputs(notebook, Path("notebooks/a.ipynb")).items()
    assert content == bytes(3) and pasted.source.endswith(f"![mine](../{path.as_posix()})")
    assert [output.data["text/html"] for output in notebook.cells[1].outputs] == [
        f'<img src="../{path.as_posix()}" alt="A &quot;rye&quot; &lt;rack&gt;">',
        f'<img src="../{path.as_posix()}" alt="A picture in the section “Arcs”">',
    ]


def test_exercises_as_handed_out_are_left_alone():
    changed = [file.name for file in (ROOT / "exercises").glob("*.ipynb") if without_answers(nbformat.read(file, 4))]
    assert changed == []


@pytest.mark.parametrize("with_solutions", [True, False])
def test_work_in_an_exercise_stays_off_the_site(tmp_path, with_solutions):
    worked = nbformat.read(ROOT / "exercises" / NAME, 4)
    for cell in (cell for cell in worked.cells if cell.metadata.get("nbgrader", {}).get("solution")):
        cell.source += "\nMY ANSWER"
    next(cell for cell in worked.cells if cell.cell_type == "code").outputs = [new_output("stream", text="MY ANSWER")]
    write(tmp_path, {f"exercises/{NAME}": nbformat.writes(worked)})
    if with_solutions:
        write(tmp_path, {f"solutions/{NAME}": (ROOT / "solutions" / NAME).read_bytes()})
    sources = gather(tmp_path)
    assert b"Hint 2" in sources.files[Path("exercises", NAME)]
    assert not any(b"MY ANSWER" in content or "solutions" in path.parts for path, content in sources.files.items())
    assert len(sources.warnings) == (not with_solutions)


def test_a_solution_in_the_wrong_folder_loses_its_answers_and_hidden_tests(tmp_path):
    shutil.copy(ROOT / "solutions" / NAME, write(tmp_path, {"notebooks/README.md": "# Syllabus"}) / "notebooks")
    sources = gather(tmp_path)
    shown = "\n".join(cell.source for cell in nbformat.reads(sources.files[Path("notebooks", NAME)].decode(), 4).cells)
    handed_out = "\n".join(cell.source for cell in nbformat.read(ROOT / "exercises" / NAME, 4).cells)
    assert "Hint 2" in shown and [line for line in shown.splitlines() if line not in handed_out] == []
    assert sources.warnings == [f"{Path('notebooks', NAME)}: it holds answers, which were left out."]


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        ({"notebooks/a.ipynb": "{"}, "a.ipynb: it is not a valid notebook"),
        ({"notebooks/a.ipynb": '{"nbformat": 4, "nbformat_minor": 4, "metadata": {}}'}, "not a valid notebook"),
        ({"notebooks/a.md": "año".encode("cp1252")}, "a.md: it is not UTF-8"),
        ({"notebooks/a.md": "# A", "notebooks/a.ipynb": lesson("# A")}, "would be the same page"),
        ({"notebooks/a.md": "# A", "site": "a file"}, "site is a file"),
        ({"notebooks/a.md": "# A", f"site/{RECORD}": "[]"}, "cannot be read"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(tmp_path, capsys, files, complaint):
    before = read(write(tmp_path, files))
    assert main(["export", str(tmp_path / "site"), "--course", str(tmp_path)]) == 2
    assert complaint in capsys.readouterr().err and read(tmp_path) == before


def test_a_missing_extra_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(building, "find_spec", lambda name: name != "myst_nb")
    assert main(["export", str(tmp_path)]) == 2
    assert 'pip install ".[teach]"' in capsys.readouterr().err


def test_a_second_export_replaces_and_removes_only_its_own_files(tmp_path):
    edited, same = Path("notebooks/edited.html"), Path("data/orders.csv")
    write(tmp_path, {"CNAME": "mine", "notebooks/mine.html": "mine", same: "same"})
    publish({INDEX: b"1", OLD: b"1", edited: b"1", same: b"same"}, tmp_path)
    write(tmp_path, {edited: "mine"})
    publish({INDEX: b"2", NEW: b"2"}, tmp_path)
    mine = dict.fromkeys([Path("CNAME"), Path("notebooks/mine.html"), edited], b"mine") | {same: b"same"}
    assert {path: text for path, text in read(tmp_path).items() if path.name != RECORD} == mine | {
        INDEX: b"2",
        NEW: b"2",
    }


@pytest.mark.parametrize("exported", [False, True])
def test_a_users_page_is_never_overwritten(tmp_path, exported):
    if exported:
        publish({INDEX: b"1"}, tmp_path)
    before = read(write(tmp_path, {INDEX: "my home page"}))
    with pytest.raises(InputError, match=r"index\.html\. Move them"):
        publish({INDEX: b"2", NEW: b"2"}, tmp_path)
    assert read(tmp_path) == before


def test_an_export_of_the_first_release_is_updated(tmp_path):
    index = (
        '<!DOCTYPE html><meta charset="utf-8"><meta http-equiv="refresh" content="0; url=notebooks/README.html">'
        '<title>Syllabus</title><a href="notebooks/README.html">Syllabus</a>'
    )
    publish({INDEX: b"2", OLD: b"2"}, write(tmp_path, {INDEX: index, OLD: "1", NEW: "mine"}))
    assert [(tmp_path / path).read_text() for path in (INDEX, OLD, NEW)] == ["2", "2", "mine"]


def test_the_record_cannot_name_a_file_outside_the_site(tmp_path):
    publish({OLD: b"1"}, tmp_path / "site")
    digest = json.loads((tmp_path / "site" / RECORD).read_text())[OLD.as_posix()]
    write(tmp_path, {"outside": "1", f"site/{RECORD}": json.dumps({"../outside": digest})})
    publish({INDEX: b"2"}, tmp_path / "site")
    assert (tmp_path / "outside").exists()


def test_a_site_inside_the_course_is_not_exported_again(tmp_path):
    site = write(tmp_path, {"data/orders.csv": "a"}) / "docs" / "site"
    publish(gather(tmp_path).attachments(), site)
    assert list(gather(tmp_path, exported_before(site)).attachments()) == [Path("data/orders.csv")]
