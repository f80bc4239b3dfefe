"""Move a built site into a folder that may hold an earlier one, and files of the user's own."""

import json
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

from wopt.course.release import STUDENT_PARTS
from wopt.errors import InputError, some
from wopt.files.saving import save_files

RECORD = ".wopt-site.json"  # each file that the last export wrote, with its hash
_UNRECORDED_INDEX = b'content="0; url=notebooks/README.html"><title>Syllabus</title>'  # version 0.1 kept no record


def check_target(target: Path) -> None:
    if target.exists() and not target.is_dir():
        raise InputError(f"{target} is a file. Name a folder for the site.")


def exported_before(target: Path) -> set[Path]:
    """The files that are as an earlier export left them, resolved."""
    return {(target / path).resolve() for path in _untouched(target)}


def publish(site: Mapping[Path, bytes], target: Path) -> None:
    """All or nothing. Only a file that an export wrote, and nobody has changed, is replaced or removed."""
    ours = _untouched(target) | _unrecorded(site, target)
    theirs = {path for path in site if (target / path).is_file()} - ours
    if clashes := sorted(path.as_posix() for path in theirs if (target / path).read_bytes() != site[path]):
        raise InputError(
            f"The site would replace files in {target} that it did not write, or that were edited since: "
            f"{some(clashes)}. Move them, or choose another folder. No file was changed."
        )
    written = {path: content for path, content in site.items() if path not in theirs}
    record = {path.as_posix(): _hash(content) for path, content in sorted(written.items())}
    written[Path(RECORD)] = json.dumps(record, indent=0).encode()
    stale = [target / path for path in ours - site.keys()]
    save_files({target / path: content for path, content in written.items()}, stale)


def _untouched(target: Path) -> set[Path]:
    if not (target / RECORD).exists():
        return set()
    try:
        hashes = {Path(name): digest for name, digest in json.loads((target / RECORD).read_bytes()).items()}
        inside = (path for path in hashes if (target / path).resolve().is_relative_to(target.resolve()))
        return {p for p in inside if (target / p).is_file() and _hash((target / p).read_bytes()) == hashes[p]}
    except (OSError, ValueError, AttributeError) as error:
        raise InputError(f"{target / RECORD} cannot be read ({error}). Choose another folder.") from error


def _unrecorded(site: Mapping[Path, bytes], target: Path) -> set[Path]:
    """Over an export that kept no record, the pages and data at the site's addresses are taken to be its own."""
    index = target / "index.html"
    if (target / RECORD).exists() or not index.is_file() or _UNRECORDED_INDEX not in index.read_bytes():
        return set()
    parts = ("index.html", *STUDENT_PARTS)
    return {path for path in site if path.parts[0] in parts and (target / path).is_file()}


def _hash(content: bytes) -> str:
    return sha256(content).hexdigest()
