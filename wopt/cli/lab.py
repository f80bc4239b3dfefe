"""`wopt lab`: open the course in JupyterLab."""

import os
import signal
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from wopt.course.release import copy_course
from wopt.errors import InputError
from wopt.files.samples import course_folder
from wopt.runtime.environment import with_our_commands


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
        raise InputError("Name a folder for your copy of the course, as in: wopt lab my-course")
    if options.folder:
        try:
            copied = copy_course(folder, options.solutions)
        except OSError as error:
            raise InputError(f"The course cannot be copied to {folder} ({error.strerror}).") from error
        print(f"Copied {copied} files to {folder}. Files already there were kept.", flush=True)
    server = subprocess.Popen(
        lab_command(folder, options.no_browser, options.port), cwd=folder, env=with_our_commands()
    )
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    while True:
        try:
            return server.wait()
        except KeyboardInterrupt:
            continue  # Jupyter got Ctrl-C too, and asks whether to shut down
