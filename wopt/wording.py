"""Numbers and counts as a sentence has them."""


def number(value: float) -> str:
    """Thousands apart, and no more decimals than it has, up to two."""
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'s' * int(amount != 1)}"
