"""The teaching kit. An exercise notebook needs only `check`."""

from wopt.course.checking import Verdict, check, judge, require

__all__ = ["Verdict", "check", "judge", "require"]
