"""Add rows to a study's folder so that a kill at any moment loses none that was finished."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from wopt.errors import InputError
from wopt.files.saving import csv_bytes, save_files
from wopt.files.studies import ABOUT, COLUMNS, FORMAT, RESULTS, read_about, read_study, whole_rows


class Journal:
    """Get one from `open_journal`."""

    def __init__(self, folder: Path, study: str) -> None:
        self.folder, self.columns = folder, COLUMNS[study]
        if not (folder / ABOUT).exists():
            if (folder / RESULTS).exists():
                raise InputError(f"{folder} has a {RESULTS} but no {ABOUT}, so it is no study. Choose another folder.")
            self._save_about({"format": FORMAT, "study": study, "launches": []})
        self.about = read_about(folder)
        if self.about["study"] != study:
            raise InputError(f"{folder} holds the {self.about['study']} study. Give {study} a folder of its own.")
        rows = read_study(folder).results
        self.limits = dict(zip(zip(rows.case, rows.method, rows.seed, strict=True), rows.time_limit, strict=True))

    def launch(self, about: Mapping[str, Any]) -> None:
        """Record what is about to run, and mend the end of the results."""
        self.about["launches"].append(about)
        self._save_about(self.about)
        file = self.folder / RESULTS
        end = whole_rows(file, self.columns)[1]
        whole = file.read_bytes()[:end] if end else csv_bytes([self.columns])
        save_files({file: whole if whole.endswith(b"\n") else whole + b"\n"})

    def add(self, row: Mapping[str, Any]) -> None:
        row = {**row, "launch": len(self.about["launches"])}
        try:
            with (self.folder / RESULTS).open("ab") as file:
                file.write(csv_bytes([[row.get(column) for column in self.columns]]))
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise InputError(
                f"{self.folder / RESULTS} cannot be written ({error.strerror}). Mend that, and run again to resume."
            ) from error

    def _save_about(self, about: Mapping[str, Any]) -> None:
        save_files({self.folder / ABOUT: (json.dumps(about, indent=1) + "\n").encode()})


@contextmanager
def open_journal(folder: Path, study: str) -> Iterator[Journal]:
    """The system frees the lock when its process dies, so a killed study never blocks its own resumption."""
    lock = FileLock(folder / ".study.lock", timeout=0)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise InputError(f"A study is running in {folder}. Wait for it, or choose another folder.") from None
    except OSError as error:
        raise InputError(f"{folder} cannot be used as a folder ({error.strerror}).") from error
    try:
        yield Journal(folder, study)
    finally:
        lock.release()
