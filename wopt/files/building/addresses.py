"""Addresses such as A-09-1, or aisle and bay columns, as coordinates."""

import re
from collections.abc import Collection, Mapping
from itertools import takewhile

from wopt.data.aisles import Point
from wopt.errors import InputError
from wopt.files.findings import ids_text

Address = tuple[str, str]  # aisle and bay
_AISLE = re.compile(r"(?![A-Z]{3,}$)([A-Z]*)\W*(\d*)")  # DOCK-01 is no address
_BAY = re.compile(r"\D*(\d{1,3})(?:[.,]0+)?[A-Z]?")


def split_addresses(names: Collection[str]) -> dict[str, Address]:
    """Those names that hold an aisle, a bay and perhaps a level. What all of them start with may come before."""
    parts = {name: re.findall(r"[^\W_]+", name.upper()) for name in names if re.search(r"\d", name)}
    shared = len([*takewhile(lambda same: len(set(same)) == 1, zip(*parts.values(), strict=False))])
    site = 0  # such as WH/Stock/, which is too long or too far in front to be an aisle
    while site < shared and all(_could_be_a_site(found[site:]) for found in parts.values()):
        site += 1
    parts = {name: found[site:] for name, found in parts.items()}
    letters = {re.sub(r"\d", "", found[0]) for found in parts.values()}
    addresses = {}
    for name, found in parts.items():
        # In A09-1 the letter is the aisle if letters differ. In A09-1 among other A's, it is aisle 9.
        if len(found) == 1 or (len(found) == 2 and len(letters) > 1):
            found = [run for part in found for run in re.findall(r"\d+|\D+", part)]
        if len(found) > 1 and _AISLE.fullmatch(found[0]) and _BAY.fullmatch(found[1]):
            addresses[name] = found[0], found[1]
    return addresses


def _could_be_a_site(parts: list[str]) -> bool:
    return (
        len(parts) > 3
        or (len(parts) > 1 and len(parts[0]) > 2 and parts[0].isalpha())
        or (len(parts) == 3 and parts[1].isalpha())
    )


def place_addresses(addresses: Mapping[str, Address], aisle_gap: float, bay_gap: float) -> dict[str, Point]:
    """The first aisle is at x = 0. One that is missing between two others still takes its room."""
    number = _aisle_numbers({aisle for aisle, _ in addresses.values()})
    first, bays = min(number.values(), default=0), {bay: _BAY.fullmatch(bay.upper()) for _, bay in addresses.values()}
    return {
        name: ((number[aisle] - first) * aisle_gap, int(found[1]) * bay_gap)
        for name, (aisle, bay) in addresses.items()
        if (found := bays[bay])
    }


def _aisle_numbers(aisles: Collection[str]) -> dict[str, int]:
    parts = {aisle: _AISLE.fullmatch(re.sub(r"[.,]0+$", "", aisle.upper())) for aisle in aisles}
    found = {aisle: match.groups() for aisle, match in parts.items() if match}
    if len(found) == len(aisles):
        if all(digits for _, digits in found.values()) and len({letters for letters, _ in found.values()}) <= 1:
            return {aisle: int(digits) for aisle, (_, digits) in found.items()}
        if all(0 < len(letters) <= 2 and not digits for letters, digits in found.values()):  # Z is followed by AA
            return {a: sum(26**k * (ord(c) - 64) for k, c in enumerate(word[::-1])) for a, (word, _) in found.items()}
    raise InputError(
        f"The aisles {ids_text(sorted(aisles))} do not count up in one row, by letter or by number. "
        "Give the locations columns aisle and bay with numbers in them, or x and y."
    )
