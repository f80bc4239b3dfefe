"""Try one task's test on a student's names. This is the part that runs inside the student's kernel."""

import base64
import json
from typing import Any, Literal, NamedTuple

from IPython.core.error import StdinNotImplementedError
from IPython.core.inputtransformer2 import TransformerManager

from wopt.course.checking import NotPassed, require

# The answer may well work where it was written, with the student's own packages, files and earlier cells.
_CIRCUMSTANCES = (ImportError, OSError, NameError, MemoryError, StdinNotImplementedError)


class Finding(NamedTuple):
    outcome: Literal["passed", "failed", "not yet done", "unknown"]
    note: str = ""
    picture: str = ""  # a PNG of the counterexample, in base64


def try_test(test: str, names: dict[str, Any]) -> str:
    """A finding, as JSON. The test gets a copy of the names, so that it replaces none of the student's."""
    try:
        code = TransformerManager().transform_cell(test)
        exec(code, {**names, "check": lambda task, answer: require(task, answer, [])})
        finding = Finding("passed")
    except NotPassed as failure:
        _, outcome, message, picture = failure.verdict
        if outcome == "not yet done":
            finding = Finding(outcome, outcome)
        elif isinstance(failure.error, _CIRCUMSTANCES):
            finding = Finding("unknown", message)
        else:
            finding = Finding(outcome, message, base64.b64encode(picture or b"").decode())
    except NotImplementedError:
        finding = Finding("not yet done", "not yet done")
    except Exception as error:  # a lecturer's own test may simply assert
        said = f"{type(error).__name__}: {error}"
        finding = Finding("failed" if isinstance(error, AssertionError) else "unknown", said)
    return json.dumps(finding)
