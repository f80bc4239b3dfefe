"""Set the course up in .venv, then open it or test it.

python start.py          open the course in JupyterLab
python start.py test     run every test and notebook (further arguments go to pytest)
python start.py setup    only set up
"""

# This file keeps to syntax that Python 3.6 can read, so that it can explain what it needs.
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

OLDEST: "tuple[int, int]" = (3, 11)  # A SyntaxError here means Python 2: run "python3 start.py".
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "installed.sha256"


def version_complaint(version: "tuple[int, ...]") -> str:
    if version >= OLDEST:
        return ""
    return (
        f"The course needs Python {OLDEST[0]}.{OLDEST[1]} or newer, and this is {version[0]}.{version[1]}.\n"
        "Install a newer one from https://www.python.org/downloads/ and run start.py with it."
    )


def fingerprint() -> str:
    """Changes when the dependencies do, or when the folder moves, which breaks a virtual environment."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for name in ("pyproject.toml", "constraints.txt"):
        digest.update((ROOT / name).read_bytes())
    return digest.hexdigest()


def python(*arguments: str) -> int:
    process = subprocess.Popen([str(PYTHON), *arguments], cwd=str(ROOT))
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue  # the child got Ctrl-C too, and decides what it means


def make_environment() -> None:
    if PYTHON.exists() and python("-c", f"import sys, pip; sys.exit(sys.version_info < {OLDEST})") == 0:
        return
    try:
        venv.create(VENV, clear=True, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Could not make {VENV}: {error}\nOn Debian and Ubuntu, install python3-venv first.")


def install() -> None:
    pinned = ("--constraint", "constraints.txt")
    course = (*pinned, "--editable", ".[teach,cluster,test,lint]")
    if python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", *pinned, "uv") == 0:
        # Where Python may not save bytecode as it goes, every import would compile it anew.
        bytecode = ["--compile-bytecode"] if sys.dont_write_bytecode else []
        if python("-m", "uv", "pip", "install", "--quiet", "--python", str(PYTHON), *bytecode, *course) == 0:
            return
        print("The quick installer failed. Trying pip, which takes a few minutes.", flush=True)
    if python("-m", "pip", "install", *course) != 0:
        sys.exit("The packages could not be installed. Check the connection and run start.py again.")


def set_up() -> None:
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text() == fingerprint():
        return
    print("Installing the course in .venv ...", flush=True)
    make_environment()
    install()
    python("-m", "wopt.slotting.precompile")
    STAMP.write_text(fingerprint())


def main(arguments: "list[str]") -> int:
    complaint = version_complaint(tuple(sys.version_info[:2]))
    if complaint:
        sys.exit(complaint)
    command = arguments[0] if arguments else "lab"
    if command not in ("lab", "test", "setup"):
        print(__doc__)
        return 0 if command in ("-h", "--help") else 2
    set_up()
    if command == "setup":
        print("The course is set up.")
        return 0
    if command == "test":
        # A notebook's cells share a kernel, so each file stays with one process.
        return python("-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", *arguments[1:])
    return python("-m", "wopt", "lab", *arguments[1:])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
