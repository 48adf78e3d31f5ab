"""What could not be checked in a list's file. The plan keeps it, so that the verdict can say it."""

from enum import StrEnum


class Unchecked(StrEnum):
    ENCODING = "encoding"
    """The text is not Unicode, and nobody has said what it is."""
    CONDITIONAL_FORMAT = "conditional format"
    """The sheet has one that strikes through. Only a spreadsheet program can work out where."""
    CELL_FORMATS = "cell formats"
    """Only the values could be read."""
    HIDDEN_ROWS = "hidden rows"
    """They were counted. The file does not say whether its sender meant them to be."""
