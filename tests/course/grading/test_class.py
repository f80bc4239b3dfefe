"""A mock class of 30, packed as each LMS packs it, gets the right marks."""

import json
import unicodedata
from functools import cache
from html import escape

import pytest
from submissions import NAME, RIGHT, ROOT, TASKS, THROUGH_RACKS, notebook, rows, write, zipped

from wopt.cli import main
from wopt.course.grading import marking

pytestmark = pytest.mark.slow


def forget_the_metadata(content):
    content["metadata"] = {"kernelspec": {"name": "a-kernel-that-is-not-here"}}
    for cell in content["cells"]:
        cell["metadata"] = {}


FULL, WRONG, BLANK = notebook(RIGHT), notebook(RIGHT | {"01.1": THROUGH_RACKS}), notebook({})
UNEXPLAINED = notebook({task: text for task, text in RIGHT.items() if task != "01.2"})
LITTER = {f"__MACOSX/work/._{NAME}": b"\0\5\x16\7", "work/.DS_Store": b"\0"}
COURSE = {
    f"course/{part}/{file.name}": file.read_bytes()
    for part in ("notebooks", "exercises")
    for file in sorted((ROOT / part).glob("0[12]*.ipynb"))
}
_ = None  # left for a person
ALL, MOST, NONE, LEFT = (1, _, 2, 3), (0, _, 2, 3), (0, 0, 0, 0), (_, _, _, _)
CLASS = [
    ("Fixture Plain", {NAME: FULL}, ALL),
    ("Fixture Wrong", {NAME: WRONG}, MOST),
    ("Fixture Blank", {NAME: BLANK}, NONE),
    ("Fixture Unexplained", {NAME: UNEXPLAINED}, (1, 0, 2, 3)),
    ("Fixture Twin", {NAME: FULL}, ALL),
    ("Fixture Twin", {NAME: WRONG}, MOST),
    ("Fixture Renamed", {"homework final (2).ipynb": FULL}, ALL),
    ("Fixture Misnamed", {"02_a_route_as_a_milp.ipynb": WRONG}, MOST),
    ("Fixture Resubmitted", {"01_the_floor-1.ipynb": FULL}, ALL),
    ("Fixture Textfile", {f"{NAME}.txt": b"\xef\xbb\xbf" + FULL}, ALL),
    ("Fixture Late", {NAME: WRONG}, MOST),
    ("Fixture Zipped", {"work.zip": zipped({NAME: FULL})}, ALL),
    ("Fixture Mac", {"Archive.zip": zipped({f"work/{NAME}": WRONG, **LITTER})}, MOST),
    ("Fixture Nested", {"a.zip": zipped({"b.ZIP": zipped({f"x\\{NAME}": FULL})})}, ALL),
    ("Fixture Autosaved", {"w.zip": zipped({NAME: FULL, f".ipynb_checkpoints/{NAME}": WRONG})}, ALL),
    ("Fixture Everything", {"course.zip": zipped(COURSE | {f"course/exercises/{NAME}": UNEXPLAINED})}, (1, 0, 2, 3)),
    ("Fixture Stripped", {"Copy.ipynb": notebook(RIGHT, forget_the_metadata)}, ALL),
    ("Fixture Ñandú Müller", {"Übung.ipynb": FULL}, ALL),
    ("测试 学生", {"作业.zip": zipped({"练习.ipynb": WRONG})}, MOST),
    ("Fixture O'Test-Case", {NAME: FULL}, ALL),
    ("Fixture Twice", {NAME: FULL, "again.ipynb": FULL}, ALL),
    ("Fixture Spare", {NAME: BLANK, "mine.ipynb": FULL}, ALL),
    ("Fixture Undecided", {NAME: FULL, "other.ipynb": WRONG}, (_, _, 2, 3)),
    ("Fixture Attachment", {NAME: UNEXPLAINED, "answer.pdf": b"%PDF"}, ALL),
    ("Fixture Printout", {"01_the_floor.pdf": b"%PDF"}, LEFT),
    ("Fixture Truncated", {NAME: FULL[:900]}, LEFT),
    ("Fixture Broken", {"work.zip": zipped({NAME: FULL})[:200]}, LEFT),
    ("Fixture Rar", {"work.rar": b"Rar!"}, LEFT),
    ("Fixture Lesson", {NAME: COURSE[f"course/notebooks/{NAME}"]}, LEFT),
    ("Fixture Typed", {}, LEFT),  # only a text in the LMS's own box
]


def moodle(name, number, files, joint="/"):
    packed = {f"{name}_{number}_assignsubmission_file{joint}{file}": data for file, data in files.items()}
    return name, str(number), packed or {f"{name}_{number}_assignsubmission_onlinetext{joint}onlinetext.html": b"<p>"}


def canvas(name, number, files):
    squeezed = "".join(filter(str.isalnum, "".join(reversed(name.lower().split()))))
    start = f"{squeezed}{'_LATE' * name.endswith('Late')}_{number}"
    packed = {f"{start}_{90000 + index}_{file}": data for index, (file, data) in enumerate(files.items())}
    return squeezed, str(number), packed or {f"{start}_text.html": b"<p>"}


def blackboard(name, number, files):
    user, packed = f"s_{number}", {}
    attempts = {"2030-01-31-09-00-00": {NAME: WRONG}} if name.endswith("Resubmitted") else {}
    for time, sent in (attempts | {"2030-02-01-08-00-00": files}).items():
        start = f"Week_1 floor_{user}_attempt_{time}"
        typed = "There is no student submission text data for this assignment." if sent else "See my link."
        packed[f"{start}.txt"] = (
            f"Name: {name} ({user})\r\nAssignment: Week_1 floor\r\n\r\nSubmission Field:\r\n{typed}\r\n\r\n"
            "Comments:\r\nThere are no student comments for this assignment.\r\n"
        ).encode()
        packed |= {f"{start}_{file}": data for file, data in sent.items()}
    return name, user, packed


def as_a_zip(folder, files):
    return write(folder, {"download.zip": zipped(files)}) / "download.zip"


def packed_again_on_a_mac(folder, files):
    files = {unicodedata.normalize("NFD", f"download/{name}"): data for name, data in files.items()}
    return as_a_zip(folder, files | {name.replace("download/", "__MACOSX/download/._", 1): b"\0" for name in files})


PACKINGS = {
    "moodle": (moodle, as_a_zip),
    "moodle 3, unpacked": (lambda *student: moodle(*student, "_/"), lambda folder, files: write(folder / "in", files)),
    "moodle without folders": (lambda *student: moodle(*student, "_"), as_a_zip),
    "canvas": (canvas, as_a_zip),
    "canvas, packed again": (canvas, packed_again_on_a_mac),
    "blackboard": (blackboard, as_a_zip),
}
run_once = cache(marking.run_steps)  # the packings hold the same notebooks


@pytest.mark.parametrize("packing", PACKINGS)
def test_a_class_of_thirty(packing, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(marking, "run_steps", run_once)
    name_files, pack = PACKINGS[packing]
    students = [name_files(name, 4100 + index, files) for index, (name, files, _) in enumerate(CLASS)]
    files = {file: data for *_, packed in students for file, data in packed.items()}
    assert main(["grade", str(pack(tmp_path, files)), "--out", str(tmp_path / "marks.csv")]) == 0

    marks, listed = rows(tmp_path / "marks.csv"), rows(tmp_path / "marks-files.csv")
    totals = {row["id"]: row for row in rows(tmp_path / "marks-totals.csv")}
    assert list(marks[0]) == ["student", "task", "points", "out_of", "note"]
    assert len(totals) == len(list((tmp_path / "marks-feedback").iterdir())) == 30 and len(marks) == 120
    for (name, user, packed), (*_, expected) in zip(students, CLASS, strict=True):
        total = totals[user]
        got = {row["task"]: json.loads(row["points"] or "null") for row in marks if row["student"] == total["student"]}
        assert (total["name"], got) == (name, dict(zip(TASKS, expected, strict=True)))
        waiting = sum(worth for worth, points in zip((1, 2, 2, 3), expected, strict=True) if points is None)
        earned = "" if expected == LEFT else str(sum(filter(None, expected)))
        assert (total["points"], total["to_mark"], total["out_of"]) == (earned, str(waiting), "8")
        assert bool(total["late"]) == (name == "latefixture")
        own = [row["file"].removeprefix("download/") for row in listed if row["student"] == total["student"]]
        assert all(any(path.startswith(file) for path in own) for file in packed)
        page = (tmp_path / "marks-feedback" / total["feedback"]).read_text("utf-8")
        assert escape(name) in page and "<b>no</b>" not in page
        assert page.count('class="failed"') == expected.count(0) and page.count("✔") == len(
            list(filter(None, expected))
        )
    assert all(row["outcome"] for row in listed)
    said = capsys.readouterr().err
    assert "[30/30]" in said and "01_the_floor.pdf: not read" in said
