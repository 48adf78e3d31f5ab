"""Which fuels the crew must be able to find in a fire, in the languages whose headings are read."""

import re
import unicodedata
from functools import lru_cache

_DENIED = r"(?<!no[nt][ -])(?<!no )(?<!kein )(?<!nicht )(?<!非)"
_ELECTRIC = re.compile(
    rf"{_DENIED}(?:\b(?:[bnpz]?evs?|elec?|li.?ion|phevs?|[er]{{2}}ev|plug.?in|batter\w*|(?:voll|full|hel)?[eé]l[eéè][ckt]?tr\w*|el|ee"
    r"|el(?:bil|drift|hybrid)\w*|e.?(?:auto|car|fahrzeug|lkw|truck)|strom|(?:täys)?sähk\w*|lad[de]hybrid\w*|enchufable"
    r"|rechargeable|stekker\w*|электр\w*)\b|^e$|電気|電動|电动|纯电|純電|插混|插电|插電|增程|新能源|^[电電]$|プラグイン|전기|플러그인)",
    re.IGNORECASE,
)
# A bare "gas" is petrol to some desks, but a needless mark is safer than a missing one.
_GAS = re.compile(
    rf"{_DENIED}(?:\b(?:[cl]ng|lpg|gpl|glp|gn[cvl]?|gp|ngv|h2|fce?v|fuel.?cell|h[iy]drog\w*|idrogeno|hidrojen|wasserstoff"
    r"|brennstoffzelle|waterstof|vätgas|brint|vety|wod[oó]r|водород|m[eé]th?an[eo]?|propan[eo]?|метан|пропан|газ|gaz"
    r"|(?:auto|bio|erd|aard|flüssig|natur|natural |fordons|doğal)ga[sz]|\w*kaasu"
    r"|g[aá]s (?:powered|natural\w*|licuado))\b"
    r"|^g[aá]s$|水素|[氢氫]|수소|燃料[電电]池|ガス|天然[气氣]|液化|燃[气氣]|가스)",
    re.IGNORECASE,
)


@lru_cache(maxsize=1_000)
def fuel_mark(fuel: str) -> str:
    """`EV`, `GAS` or nothing."""
    fuel = unicodedata.normalize("NFKC", fuel)
    return "GAS" if _GAS.search(fuel) else "EV" if _ELECTRIC.search(fuel) else ""
