"""`wopt lab`: open the course in JupyterLab."""

import os
import shutil
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from wopt.files.samples import course_folder

_PARTS = ("notebooks", "data", "docs")


def copy_course(target: Path) -> int:
    """Copy the files that the target lacks, and return how many. A student's work is never replaced."""
    source, copied = course_folder(), 0
    for file in (file for part in _PARTS for file in sorted((source / part).rglob("*"))):
        relative = file.relative_to(source)
        if file.is_file() and not (target / relative).exists() and ".ipynb_checkpoints" not in relative.parts:
            (target / relative).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target / relative)
            copied += 1
    return copied


def lab_command(folder: Path, no_browser: bool = False, port: int | None = None) -> list[str]:
    first = min((folder / "notebooks").glob("00*.ipynb")).relative_to(folder)
    # Jupyter's token stays on, and only this computer can connect.
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        "--ip=localhost",
        f"--LabApp.default_url=/lab/tree/{first.as_posix()}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in most containers
        command.append("--allow-root")
    return command + ["--no-browser"] * no_browser + [f"--port={port}"] * (port is not None)


def open_lab(options: Namespace) -> int:
    folder = options.folder or course_folder()
    if folder.name == "_bundled":
        print("wopt lab: name a folder for your copy of the course, as in: wopt lab my-course", file=sys.stderr)
        return 2
    if options.folder:
        try:
            print(f"Copied {copy_course(folder)} files to {folder}. Files already there were kept.", flush=True)
        except OSError as error:
            print(f"wopt lab: the course cannot be copied to {folder} ({error.strerror}).", file=sys.stderr)
            return 2
    server = subprocess.Popen(lab_command(folder, options.no_browser, options.port), cwd=folder)
    while True:
        try:
            return server.wait()
        except KeyboardInterrupt:
            continue  # Jupyter got Ctrl-C too, and asks whether to shut down
