"""Run a student's code cells in order, with the course's own tests in place of the notebook's checks."""

import ast
import json
import re

from wopt.course.grading.exercises import Exercise, Question
from wopt.course.grading.kernel import SECONDS_TO_START, Kernel, Stopped, new_kernel
from wopt.course.grading.notebooks import Cell, Notebook, writable
from wopt.course.grading.trying import Finding, try_test

_PLAIN_CHECK = re.compile(r"""\s*check\(\s*["'][\d.]+["'],\s*\w+\s*\)\s*""")
_INSTALL = re.compile(
    r"^([ \t]*)[%!] *(?:python3? -m |\{sys.executable\} -m )?(?:pip3?|conda|mamba|uv)\b(?:.*\\\n)*.*", re.M
)
_NO_EXIT = "from sys import exit, exit as quit"  # IPython's own would end the kernel during a later cell
_SYNTAX_ERRORS = ("SyntaxError", "IndentationError", "TabError")


Step = Cell | Question  # run the cell, or try the question's test


def steps_of(exercise: Exercise, notebook: Notebook) -> tuple[Step, ...]:
    """Notebooks with the same steps need only one run between them."""
    coded = [question for question in exercise.questions if question.test]
    steps: list[Step] = []
    for cell in notebook:
        if cell.is_code and cell.source.strip() and not _PLAIN_CHECK.fullmatch(cell.source):
            steps.append(cell._replace(source=_INSTALL.sub(r"\1pass", cell.source)))
        steps += [question for question in coded if question.is_checked_by(cell)]
    return (*steps, *coded)  # again at the end, for an answer that was finished below its check


def run_steps(exercise: Exercise, steps: tuple[Step, ...], seconds: int) -> dict[str, Finding]:
    """A finding for each coded task."""
    run = _Run(steps, seconds)
    try:
        finished = False
        while not finished:
            with new_kernel() as kernel:
                for code in (_NO_EXIT, f"__import__({try_test.__module__!r})", *exercise.imports):
                    kernel.run(code, SECONDS_TO_START)
                finished = run.continue_in(kernel)
    except Stopped as reason:
        return {question.task: Finding("unknown", str(reason)) for question in exercise.questions if question.test}
    return {question.task: run.finding(question) for question in exercise.questions if question.test}


class _Run:
    """A cell that loses the kernel is left out of the next, so that it costs no other task its marks."""

    def __init__(self, steps: tuple[Step, ...], seconds: int) -> None:
        self.steps, self.seconds = steps, seconds
        self.findings: dict[Question, Finding] = {}
        self.errors: dict[Cell, str] = {}
        self.stopped: set[Step] = set()
        self.tested: set[int] = set()

    def continue_in(self, kernel: Kernel) -> bool:
        """Returns whether the kernel lasted to the end."""
        for index, step in enumerate(self.steps):
            if step in self.stopped or index in self.tested:
                continue
            try:
                if isinstance(step, Question):
                    self.tested.add(index)
                    self._test(kernel, step)
                elif (reply := kernel.run(step.source, self.seconds))["status"] == "error":
                    self.errors[step] = writable(f"{reply['ename']}: {reply['evalue']}")
            except Stopped as reason:
                self.stopped.add(step)
                if isinstance(step, Question):
                    self.findings[step] = Finding("unknown", str(reason))
                else:
                    self.errors[step] = str(reason)
                if reason.lost:
                    return False
        return True

    def _test(self, kernel: Kernel, question: Question) -> None:
        before = self.findings.get(question, Finding("not yet done"))
        if before.outcome == "passed":
            return
        code = f"_finding = __import__({try_test.__module__!r}, fromlist=['']).try_test({question.test!r}, globals())"
        reply = kernel.run(code, self.seconds, finding="_finding")
        try:
            text = ast.literal_eval(reply["user_expressions"]["finding"]["data"]["text/plain"])
            outcome, note, picture = json.loads(text)
            finding = Finding(outcome, writable(note), picture)
        except (LookupError, ValueError, SyntaxError):
            finding = Finding("unknown", f"the check could not run ({reply.get('ename', 'it gave no verdict')})")
        if before.outcome != "failed" or finding.outcome == "passed" or self._answered_twice(question):
            self.findings[question] = finding

    def _answered_twice(self, question: Question) -> bool:
        return sum(isinstance(step, Cell) and question.is_answered_by(step) for step in self.steps) > 1

    def finding(self, question: Question) -> Finding:
        """An answer whose own cell did not run has not been seen, whatever the test said."""
        finding = self.findings[question]
        own = [error for cell, error in self.errors.items() if question.is_answered_by(cell)]
        if finding.outcome == "passed" or (finding.outcome == "failed" and not self._answered_twice(question)):
            return finding
        if own:
            # The student's Python may be newer, and allow more in an f-string.
            mistyped = all(error.startswith(_SYNTAX_ERRORS) and "f-string" not in error for error in own)
            return Finding("failed" if mistyped else "unknown", f"The answer's cell did not run: {own[-1]}")
        if finding.outcome == "unknown" and self.errors and question not in self.stopped:
            first = next(iter(self.errors.values()))
            return Finding("unknown", f"{finding.note}\nAnother cell did not run: {first}")
        return finding
