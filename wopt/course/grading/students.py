"""Sort the files of a download by student, and say what each file is."""

import os
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path, PurePosixPath

from wopt.course.grading import lms
from wopt.course.grading.exercises import Exercise, recognise
from wopt.course.grading.unpacking import File, Parts, is_litter
from wopt.course.release import STUDENT_PARTS

_LECTURERS_OWN = (".csv", ".xlsx", ".md")  # loose beside the students' folders: a class list, or earlier marks


@dataclass
class Item:
    """A file, and what became of it."""

    file: File
    exercises: list[Exercise]
    fate: str = ""
    unread: bool = False  # it may hold work, which only a person can see
    attempt: str = ""


@dataclass
class Student:
    name: str
    id: str
    label: str = ""  # the name, with the id if two students share the name
    late: bool = False
    items: list[Item] = field(default_factory=list)


def sort_by_student(
    files: Sequence[File], exercises: Sequence[Exercise], course: Path
) -> tuple[list[Student], list[Item]]:
    """The students, and the files that are nobody's."""
    items = [_item(file, exercises, course) for file in files]
    names = [exercise.name for exercise in exercises]
    wrapper = _wrapper(items, names)
    paths = [_below(wrapper, file.parts) for file in files]
    naming = lms.Naming(files, {parts[0] for parts in paths if parts})
    students: dict[tuple[str, str], Student] = {}
    nobodys = []
    for item, parts in zip(items, paths, strict=True):
        sender = (naming.sender(parts) or _named_by_hand(item.file, parts, names)) if parts else None
        if sender is None:
            nobodys.append(item)
            continue
        student = students.setdefault((sender.name, sender.id), Student(sender.name, sender.id))
        student.late |= sender.late
        student.items.append(item)
        item.attempt = sender.attempt
    sharing = Counter(student.name for student in students.values())
    for student in students.values():
        student.label = f"{student.name} ({student.id})" if sharing[student.name] > 1 and student.id else student.name
    return sorted(students.values(), key=lambda student: student.label), nobodys


def _item(file: File, exercises: Sequence[Exercise], course: Path) -> Item:
    if file.kind in ("litter", "empty folder"):
        return Item(file, [], f"ignored: {file.kind}")
    if file.kind == "unreadable":
        return Item(file, [], f"not read: {file.text}", unread=True)
    if found := recognise(file.notebook, exercises):
        return Item(file, found)
    if lms.is_receipt(file):
        typed = lms.has_typed_text(file)
        return Item(file, [], "not read: a receipt that may hold a comment" if typed else "a receipt", unread=typed)
    if _came_with_the_course(file.parts, course):
        return Item(file, [], "ignored: a file of the course")
    what = "a notebook with no task of this course" if file.kind == "notebook" else "not a notebook"
    return Item(file, [], f"not read: {what}", unread=True)


def _came_with_the_course(parts: Parts, course: Path) -> bool:
    """Some students hand in their whole copy."""
    if parts[-1] in ("start.py", "conftest.py", "pyproject.toml", "constraints.txt", "environment.yml"):
        return True
    homes = {**dict.fromkeys(STUDENT_PARTS, course), "wopt": Path(__file__).parents[3]}
    tails = [parts[start:] for start in range(1, len(parts)) if parts[start] in homes]
    return any(os.path.isfile(homes[tail[0]].joinpath(*tail)) for tail in tails)


def _below(wrapper: Parts, parts: Parts) -> Parts:
    """The part of a path that can name a student."""
    parts = parts[len(wrapper) :] if parts[: len(wrapper)] == wrapper else parts
    return tuple(takewhile(lambda part: not is_litter([part]), parts))


def _named_by_hand(file: File, parts: Parts, exercises: list[str]) -> lms.Sender | None:
    top = parts[0]
    if len(parts) == 1 and file.kind == "other" and top.lower().endswith(_LECTURERS_OWN):
        return None
    if (len(parts) > 1 or file.kind in ("empty folder", "litter")) and not top.lower().endswith(".zip"):
        return lms.Sender(top)
    return lms.Sender(_before_the_exercise(top, exercises) or PurePosixPath(top).stem)


def _before_the_exercise(name: str, exercises: list[str]) -> str:
    """The ana of ana_02_a_route_as_a_milp.ipynb."""
    name = name.removeprefix("Copy of ")  # Colab's, and no student
    return next((name.partition(exercise)[0].strip(" _-") for exercise in exercises if exercise in name), "")


def _wrapper(items: Sequence[Item], exercises: list[str]) -> Parts:
    """The folders or zips that hold the whole class, as when a download was unpacked and packed again."""
    items = [item for item in items if item.file.kind != "litter"]
    depth = 0
    while True:
        items = [item for item in items if len(item.file.parts) > depth + 1]
        tops = {item.file.parts[: depth + 1] for item in items}
        if len(tops) != 1:
            return ()
        top, depth = tops.pop(), depth + 1
        names = {item.file.parts[depth] for item in items}
        if sum(map(lms.named_it, names)) > len(names) / 2:
            return top
        if lms.named_it(top[-1]) or "exercises" in names:  # it is one student's
            return ()
        if _several_hold_one_exercise(items, depth, exercises):
            return top


def _several_hold_one_exercise(items: Sequence[Item], depth: int, exercises: list[str]) -> bool:
    holders = defaultdict(set)
    for item in items:
        name, *below = item.file.parts[depth:]
        for exercise in item.exercises:
            holders[exercise.name].add(name if below else _before_the_exercise(name, exercises))
    return any(len(holding - {""}) > 1 for holding in holders.values())
