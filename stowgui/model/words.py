"""Small phrases shared by messages, labels and reports."""

from collections.abc import Iterable


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def listed(names: Iterable[str], most: int = 4) -> str:
    """`A, B and C`, or `A, B, C and 5 more`."""
    items = list(names)
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def ceu(room: float) -> str:
    """Room, which is counted in hundredths, as whole CEU."""
    return f"{room / 100:,.0f} CEU"


def letters(index: int) -> str:
    """A, B, … Z, AA: how rows of panels and columns of spreadsheets are named."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def letter_index(name: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(name))) - 1
