"""Which encoding a text file is in."""

import codecs
import re

from stowgui.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Western text has no runs of accented letters, and no symbols or capitals inside its words.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{4}|[a-z][À-ÞŠŽŒŸ][a-z]|[A-Za-z][‚ƒ„†‡ˆ‰‹”˜™›š¡-¬¯±¶¸-¿][a-z]")
_DECLARED = re.compile(rb"""(?:charset|encoding)=["']?([\w-]+)""", re.IGNORECASE)
_SUPERSETS = {"iso8859-1": "cp1252", "shift_jis": "cp932", "gb2312": "gb18030", "euc_kr": "cp949"}
"""What Windows means by these names."""


class UnknownEncoding(InputError):
    pass


def _declared(data: bytes) -> str | None:
    """What a web page or XML says of itself, unless it is plainly UTF-8 or names no encoding that exists."""
    found = data.lstrip().startswith(b"<") and _DECLARED.search(data[:5_000])
    if not found or data.decode(errors="ignore").encode() == data:
        return None
    try:
        name = codecs.lookup(found[1].decode()).name
    except LookupError:
        return None
    return _SUPERSETS.get(name, name)


def decoded(data: bytes, source: str, encoding: str | None) -> tuple[str, str]:
    """The text, and the assumption made, if any."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not marked and data[:200].count(0) > len(data[:200]) // 3:
        marked = "utf-16-be" if data[0] == 0 else "utf-16-le"
    encoding = encoding or (None if marked else _declared(data))
    try:
        text = data.decode(encoding or marked or "utf-8")
    except LookupError as error:
        raise InputError(f"{source}: there is no encoding {encoding}") from error
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        text = data.decode("cp1252", errors="replace")
        has_utf8 = not data.decode(errors="ignore").isascii()
        if encoding or marked or has_utf8 or "\ufffd" in text or _NOT_WESTERN.search(text):
            raise UnknownEncoding(
                f"{source}, line {line}: the text is not {encoding or marked or 'UTF-8 or Western European'}. "
                "Use --encoding (such as cp932 or cp1251), or save the list as UTF-8."
            ) from error
        return text, "The text is not UTF-8, and is read as Western European, cp1252 (--encoding)."
    if "\0" in text.rstrip("\0"):
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{source}, line {line}: has a zero byte, so it is not a spreadsheet or a text file")
    return text.removeprefix("\ufeff"), ""
