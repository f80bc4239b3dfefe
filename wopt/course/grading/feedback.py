"""A page for each student. It is one file, with no script, no solution and nothing about anyone else."""

import re
from collections.abc import Sequence
from html import escape
from itertools import groupby

from wopt.course.grading.marking import TO_BE_READ, Mark, Report
from wopt.course.grading.students import Student
from wopt.course.grading.tables import score
from wopt.wording import count, number

_STYLE = """
body { font: 17px/1.5 system-ui, sans-serif; color: #222; max-width: 46em; margin: 2em auto; padding: 0 1em; }
h1 { margin-bottom: 0; } h2 { margin-top: 1.6em; font-size: 1.25em; }
h3 { display: flex; justify-content: space-between; gap: 1em; margin: 0; font-size: 1em; }
h3 span { white-space: nowrap; }
section { border-left: 6px solid #8C8C8C; background: #F7F7F7; margin: 0.8em 0; padding: 0.6em 1em; }
.passed { border-color: #009E73; } .failed { border-color: #D55E00; } .waiting { border-color: #0072B2; }
section p, blockquote { margin: 0.3em 0 0; white-space: pre-wrap; }
blockquote { background: white; padding: 0.5em 0.8em; }
body { overflow-wrap: anywhere; } img { display: block; max-width: 100%; max-height: 24em; margin-top: 0.6em; }
"""


def page_names(students: Sequence[Student]) -> list[str]:
    """Names that any computer can store, and that differ even where case is ignored."""
    names: dict[str, str] = {}
    for student in students:
        stem = re.sub(r"\W+", "_", f"{student.name[:50]} {student.id[:20]}").strip("_") or "student"
        stem = re.sub(r"(?i)^(con|prn|aux|nul|com\d|lpt\d)$", r"\1_", stem)  # devices, to Windows
        name, copy = stem, 1
        while name.casefold() in names:
            copy += 1
            name = f"{stem}-{copy}"
        names[name.casefold()] = f"{name}.html"
    return list(names.values())


def feedback_page(report: Report) -> str:
    name = escape(report.student.label)
    body = [f"<h1>{name}</h1>", f"<p><b>{score(report.marks).capitalize()}.</b></p>"]
    for exercise, marks in groupby(report.marks, lambda mark: mark.exercise):
        body += [f"<h2>{escape(exercise.title)}</h2>", *map(_section, marks)]
    body += _files(report.student)
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>Feedback for {name}</title>\n<style>{_STYLE}</style>\n" + "\n".join(body) + "\n</html>\n"
    )


def _section(mark: Mark) -> str:
    question, note = mark.question, escape(mark.note[:1].upper() + mark.note[1:])
    points = f"{number(mark.points or 0)} of {number(question.points)}"
    if mark.points is None:
        look, points = "waiting", f"… of {number(question.points)}"
        text = f"<p>Left for your teacher to mark.</p><p>{note}</p>"
        if mark.note.startswith(TO_BE_READ):
            answer = escape(mark.note.removeprefix(TO_BE_READ))
            text = f"<p>Your teacher will read your answer:</p><blockquote>{answer}</blockquote>"
    elif not mark.note:
        look, points, text = "passed", f"✔ {points}", "<p>It holds on every case, the hidden ones too.</p>"
    else:
        look, points, text = "failed", f"✘ {points}", f"<p>{note}</p>"
    if mark.picture:
        text += f'<img alt="The case on which the answer fails" src="data:image/png;base64,{escape(mark.picture)}">'
    title = escape(" · ".join(filter(None, [f"Task {question.task}", question.title])))
    return f'<section class="{look}"><h3>{title} <span>{points}</span></h3>{text}</section>'


def _files(student: Student) -> list[str]:
    shown = [item for item in student.items if item.exercises or item.unread]
    lines = [f"<li>{escape(item.file.path)}<br><i>{escape(item.fate)}</i></li>" for item in shown]
    if others := sum(item.file.kind != "empty folder" for item in student.items) - len(shown):
        lines.append(f"<li>{count(others, 'file')} with no answers, such as receipts and system files</li>")
    return ["<h2>What you handed in</h2>", "<ul>", *lines, "</ul>"] if lines else []
