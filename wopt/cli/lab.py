"""`wopt lab`: open the course in JupyterLab."""

import os
import signal
import subprocess
import sys
from argparse import Namespace
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from wopt.course.release import copy_course
from wopt.errors import InputError
from wopt.files.samples import course_folder
from wopt.runtime.environment import with_our_commands

_CONFIG = Path(__file__).with_name("lab_config")


def lab_command(
    folder: Path, no_browser: bool = False, port: int | None = None, jupyter_flags: Sequence[str] = ()
) -> list[str]:
    first = min((folder / "notebooks").glob("00*.ipynb")).relative_to(folder)
    # Jupyter's token stays on, and only this computer can connect.
    defaults = ["--ip=localhost", f"--LabApp.default_url=/lab/tree/{first.as_posix()}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in most containers
        defaults.append("--allow-root")
    given = set(map(_setting, jupyter_flags))  # Jupyter refuses a setting that comes twice
    flags = [flag for flag in defaults if _setting(flag) not in given]
    flags += ["--no-browser"] * no_browser + [f"--port={port}"] * (port is not None)
    return [sys.executable, "-m", "jupyterlab", *flags, *jupyter_flags]


def _setting(flag: str) -> str:
    """`ip`, for both --ip=localhost and --ServerApp.ip=localhost."""
    return flag.partition("=")[0].lstrip("-").rpartition(".")[2]


def lab_environment(nbgrader: bool = False) -> dict[str, str]:
    """Jupyter reads our settings beside the user's own, which stay as they are."""
    environment = with_our_commands()
    folders = [environment.get("JUPYTER_CONFIG_PATH"), _CONFIG / "everyone", None if nbgrader else _CONFIG / "student"]
    return {**environment, "JUPYTER_CONFIG_PATH": os.pathsep.join(str(folder) for folder in folders if folder)}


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
    command = lab_command(folder, options.no_browser, options.port, options.jupyter_flags)
    if int(version("ipywidgets").split(".")[0]) < 8:  # which is allowed for Colab's sake
        print('Warning: JupyterLab cannot draw ipywidgets 7. Run: pip install "ipywidgets>=8.1"', file=sys.stderr)
    server = subprocess.Popen(command, cwd=folder, env=lab_environment(options.nbgrader))
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    while True:
        try:
            return server.wait()
        except KeyboardInterrupt:
            continue  # Jupyter got Ctrl-C too, and asks whether to shut down
