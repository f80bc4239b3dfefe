"""Read who handed a file in from the name that Moodle, Canvas or Blackboard gave it."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from wopt.course.grading.unpacking import File

# A folder, or the start of a file's name. The default group has no number.
_MOODLE = re.compile(r"(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_[a-z]+")
# After the student's id comes the file's, unless the student typed a text or a link.
_CANVAS = re.compile(
    r"(?:(?P<name>[^ .-]*?)_)??(?P<late>LATE_|late_)?(?P<id>(?<=_)\d+|anon_[A-Za-z0-9]+)"
    r"_(?:[1-9]\d{2,}_|(?:text|link)\.html$)"
)
# It starts with the assignment and the user name, and either may hold underscores.
_BLACKBOARD = re.compile(r"(?P<who>.+?_.+?)_(?P<word>[^\W\d_]+)_(?P<time>\d{4}(?:-\d\d){5})(?P<rest>.*)")
_RECEIPT = re.compile(r"[^:\n]+: *(?P<name>.*?) *\((?P<id>[^()\n]+)\)\s*$", re.MULTILINE)
_NOTHING_TYPED = ("There is no student submission text", "There are no student comments")


class Sender(NamedTuple):
    name: str
    id: str = ""
    late: bool = False
    attempt: str = ""  # Blackboard's time, which sorts as text


def moodle(name: str) -> Sender | None:
    found = _MOODLE.match(name)
    return Sender(found["name"].replace("_", " ").strip(), found["id"] or "") if found else None


def canvas(name: str) -> Sender | None:
    found = _CANVAS.match(name)
    return Sender(found["name"] or found["id"], found["id"], late=bool(found["late"])) if found else None


def named_it(name: str) -> bool:
    attempt = _BLACKBOARD.match(name)
    return bool(moodle(name) or canvas(name) or (attempt and attempt["word"] == "attempt"))


def is_receipt(file: File) -> bool:
    found = _BLACKBOARD.match(file.parts[-1])
    return bool(found and found["rest"] == ".txt" and file.kind == "other")


def has_typed_text(receipt: File) -> bool:
    """Also true of a receipt in another language, of which we cannot tell."""
    return not all(phrase in receipt.text for phrase in _NOTHING_TYPED)


class Naming:
    """Reads a name in the light of the others. Only Blackboard's receipt has a student's full name."""

    def __init__(self, files: Sequence[File], tops: set[str]) -> None:
        # Names such as week_1_101_ana and week_1_102_bo are not Canvas's, and must not become one student.
        senders = list(filter(None, map(canvas, tops)))
        self._is_canvas = len(senders) == 1 or len({sender.id for sender in senders}) > 1
        self._receipts = {
            attempt["who"]: Sender(receipt["name"] or receipt["id"], receipt["id"])
            for file in files
            if (attempt := _BLACKBOARD.match(file.parts[-1]))
            and is_receipt(file)
            and (receipt := _RECEIPT.match(file.text))
        }
        attempts = filter(None, (_BLACKBOARD.match(part) for file in files for part in file.parts))
        words = [attempt["who"].split("_")[:-1] for attempt in attempts if attempt["word"] == "attempt"]
        shared = takewhile(lambda column: len(set(column)) == 1, zip(*words, strict=False))
        self._assignment = "".join(f"{column[0]}_" for column in shared)

    def sender(self, parts: Sequence[str]) -> Sender | None:
        """Canvas's names are ordinary enough to be a student's own, so they count only at the top."""
        for part in parts:
            if sender := moodle(part) or self._blackboard(part):
                return sender
        return canvas(parts[0]) if self._is_canvas else None

    def _blackboard(self, name: str) -> Sender | None:
        found = _BLACKBOARD.match(name)
        if not found or (found["word"] != "attempt" and found["who"] not in self._receipts):
            return None
        user = found["who"].removeprefix(self._assignment)
        return self._receipts.get(found["who"], Sender(user, user))._replace(attempt=found["time"])
