"""A mapping that cannot be changed."""

from typing import Any


class FrozenDict(dict[Any, Any]):
    """A dict that refuses changes, so that a case stays what it was checked to be."""

    def _refuse(self, *args: Any, **kwargs: Any) -> Any:
        raise TypeError("A case cannot be changed. Copy this with dict(), and pass it to case.replace().")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type, tuple[dict[Any, Any]]]:
        return FrozenDict, (dict(self),)


NOTHING = FrozenDict()
