"""List every file of a download, with the zips inside it. Nothing is extracted, so no name can lead anywhere."""

import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import IO, Literal, NamedTuple

from wopt.course.grading.notebooks import Notebook, read_notebook, writable
from wopt.errors import InputError

MB = 10**6
MAX_DEPTH = 4  # zips in zips, not counting the download
MAX_FILE = 200 * MB  # a notebook, or a zip inside a zip


@dataclass
class Allowance:
    """What a zip may still unpack to, with the zips inside it."""

    size: int
    files: int


DOWNLOAD = Allowance(10_000 * MB, 500_000)
INNER_ZIP = Allowance(2_000 * MB, 50_000)

_LITTER = {"__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", ".ipynb_checkpoints", "__pycache__", ".git", ".venv"}
_DOCUMENTS = (".docx", ".xlsx", ".pptx", ".odt", ".ods", ".odp", ".pages", ".npz")  # zips too, but of no notebooks
_OTHER_ARCHIVES = (".rar", ".7z", ".tar", ".gz", ".tgz", ".bz2", ".xz")
_DAMAGE = (OSError, EOFError, ValueError, NotImplementedError, zipfile.BadZipFile, zlib.error)
_HEAD = 20_000  # bytes: enough for a receipt

Parts = tuple[str, ...]


class File(NamedTuple):
    parts: Parts  # its path in the download, in which a zip is one more folder
    kind: Literal["notebook", "other", "unreadable", "litter", "empty folder"]
    text: str = ""  # why it is unreadable, or how a .txt file starts
    notebook: Notebook = ()

    @property
    def path(self) -> str:
        return "/".join(self.parts)


class _Refused(Exception):
    """Why a file is left unopened."""


def unpack(download: Path) -> list[File]:
    if not download.exists():
        raise InputError(f"{download}: there is no such zip or folder.")
    try:
        if download.is_dir():
            return list(_folder(download, ()))
        if download.suffix.lower() == ".ipynb":
            return _file((_clean(download.name),), partial(io.FileIO, download), 0, None)
        with download.open("rb") as stream:
            return _zip(stream, (), 0, None)
    except _Refused as reason:
        raise InputError(f"{download}: {reason}. Unpack it, and give the folder.") from None
    except _DAMAGE as error:
        raise InputError(f"{download} cannot be read as a zip or a folder ({error}).") from None


def _folder(folder: Path, above: Parts) -> Iterator[File]:
    paths = sorted(folder.iterdir())
    if above and not paths:
        yield File(above, "empty folder")
    for path in paths:
        parts = (*above, _clean(path.name))
        if is_litter(parts):
            yield File(parts, "litter")
        elif path.is_symlink() or not (path.is_dir() or path.is_file()):
            yield File(parts, "unreadable", "it is a link or a device, which is not followed")
        elif path.is_file():
            yield from _file(parts, partial(io.FileIO, path), 0, None)
        else:
            try:
                yield from _folder(path, parts)
            except OSError as error:
                yield File(parts, "unreadable", f"it cannot be opened ({error.strerror})")


def _zip(stream: IO[bytes], above: Parts, depth: int, allowance: Allowance | None) -> list[File]:
    """Each zip in the download has its own allowance, so that one student's cannot use up another's."""
    with zipfile.ZipFile(stream) as archive:
        members = [(member, (*above, *parts)) for member in archive.infolist() if (parts := _name(member))]
        wanted = [member for member, parts in members if not is_litter(parts)]
        left, limit = (allowance, INNER_ZIP) if allowance else (replace(DOWNLOAD), DOWNLOAD)
        left.size -= sum(member.file_size for member in wanted)
        left.files -= len(wanted)
        if left.size < 0 or left.files < 0:
            raise _Refused(f"it unpacks to over {limit.size // MB:,} MB or {limit.files:,} files")
        folders = {parts[:end] for _, parts in members for end in range(len(parts))}
        files = []
        for member, parts in members:
            if not member.filename.endswith(("/", "\\")):
                files += _file(parts, partial(_open, archive, member), depth, allowance)
            elif parts not in folders:
                files.append(File(parts, "litter" if is_litter(parts) else "empty folder"))
        if above and not files:
            raise _Refused("it is an empty zip")
        return files


def _open(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & 1:
        raise _Refused("it needs a password")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack without a limit
        raise _Refused("it is packed by an unusual method")
    return archive.open(member)


def _file(parts: Parts, opener: Callable[[], IO[bytes]], depth: int, allowance: Allowance | None) -> list[File]:
    if is_litter(parts):
        return [File(parts, "litter")]
    name = parts[-1].lower()
    try:
        with opener() as stream:
            head = stream.read(_HEAD)
            if name.endswith(".zip") or (head.startswith(b"PK\3\4") and not name.endswith(_DOCUMENTS)):
                if depth == MAX_DEPTH:
                    raise _Refused(f"it lies inside {MAX_DEPTH} other zips")
                packed = io.BytesIO(_whole(head, stream)) if isinstance(stream, zipfile.ZipExtFile) else stream
                return _zip(packed, parts, depth + 1, allowance or replace(INNER_ZIP))
            if name.endswith(".ipynb") or head.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"{"):
                if (notebook := read_notebook(_whole(head, stream))) is not None:
                    return [File(parts, "notebook", notebook=notebook)]
                if ".ipynb" in name:
                    raise _Refused("it is damaged, or not a notebook")
        if name.endswith(_OTHER_ARCHIVES):
            raise _Refused("it is an archive, but not a zip")
    except _Refused as reason:
        return [File(parts, "unreadable", str(reason))]
    except _DAMAGE as error:
        return [File(parts, "unreadable", f"it cannot be opened ({error})")]
    return [File(parts, "other", head.decode("utf-8-sig", "replace") if name.endswith(".txt") else "")]


def _whole(head: bytes, stream: IO[bytes]) -> bytes:
    content = head + stream.read(MAX_FILE)
    if len(content) > MAX_FILE:
        raise _Refused(f"it is over {MAX_FILE // MB:,} MB")
    return content


def _name(member: zipfile.ZipInfo) -> Parts:
    name = member.filename
    if not member.flag_bits & 0x800:  # some tools write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return tuple(_clean(part) for part in re.split(r"[/\\]", name) if part not in ("", ".", ".."))


def _clean(name: str) -> str:
    """macOS stores é as two characters."""
    return re.sub(r"[\x00-\x1f\x7f]", " ", unicodedata.normalize("NFC", writable(name)))


def is_litter(parts: Sequence[str]) -> bool:
    return any(part in _LITTER or part.startswith("._") for part in parts)
