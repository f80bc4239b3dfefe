"""The marks as tables: a row a task, a row a student, and a row a file."""

from collections.abc import Sequence

from wopt.course.grading.exercises import Exercise
from wopt.course.grading.marking import TO_BE_READ, Mark, Report
from wopt.course.grading.students import Item
from wopt.files.saving import Table
from wopt.wording import count, number

_LONGEST_NOTE = 30_000  # characters; Excel breaks a longer cell across rows


def earned(marks: Sequence[Mark]) -> float:
    return sum((mark.points or 0.0 for mark in marks), 0.0)


def undecided(marks: Sequence[Mark]) -> float:
    return sum((mark.question.points for mark in marks if mark.points is None), 0.0)


def out_of(marks: Sequence[Mark]) -> float:
    return sum((mark.question.points for mark in marks), 0.0)


def score(marks: Sequence[Mark]) -> str:
    if all(mark.points is None for mark in marks):
        return "not marked yet"
    words = f"{number(earned(marks))} of {number(out_of(marks))} points"
    return f"{words}, with {number(undecided(marks))} still to be marked" if undecided(marks) else words


def troubles(report: Report) -> list[str]:
    """What a person must look at, besides the written answers."""
    tasks = [m.question.task for m in report.marks if m.points is None and not m.note.startswith(TO_BE_READ)]
    unread = sum(item.unread for item in report.student.items)
    return [f"could not judge {', '.join(tasks)}"] * bool(tasks) + [f"{count(unread, 'file')} not read"] * bool(unread)


def marks_table(reports: Sequence[Report]) -> Table:
    rows = [
        (student.label, mark.question.task, mark.points, mark.question.points, _clipped(mark.note))
        for student, marks in reports
        for mark in marks
    ]
    return [("student", "task", "points", "out_of", "note"), *rows]


def totals_table(reports: Sequence[Report], exercises: Sequence[Exercise], pages: Sequence[str]) -> Table:
    names = [exercise.name for exercise in exercises]
    rows: list[Sequence[object]] = [
        ("student", "name", "id", "points", "to_mark", "out_of", *names, "late", "note", "feedback")
    ]
    for report, page in zip(reports, pages, strict=True):
        student, marks = report
        each = [_points([mark for mark in marks if mark.exercise is exercise]) for exercise in exercises]
        totals = _points(marks), undecided(marks), out_of(marks), *each
        late = "late" if student.late else ""
        rows.append((student.label, student.name, student.id, *totals, late, "; ".join(troubles(report)), page))
    return rows


def files_table(reports: Sequence[Report], nobodys: Sequence[Item]) -> Table:
    rows = [(student.label, item.file.path, item.fate) for student, _ in reports for item in student.items]
    return [("student", "file", "outcome"), *rows, *(("", item.file.path, item.fate) for item in nobodys)]


def _points(marks: Sequence[Mark]) -> float | None:
    """Empty rather than 0, where nothing has been judged."""
    return earned(marks) if any(mark.points is not None for mark in marks) else None


def _clipped(note: str) -> str:
    return note if len(note) <= _LONGEST_NOTE else f"{note[:_LONGEST_NOTE]}… (the feedback page has the rest)"
