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
