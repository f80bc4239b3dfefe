"""The environment for a child process."""

import os
import sysconfig


def with_our_commands() -> dict[str, str]:
    """As if this Python's virtual environment were activated: Jupyter and nbgrader look commands up on the PATH."""
    return {**os.environ, "PATH": os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", os.defpath)])}
