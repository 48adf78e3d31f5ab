"""One quick pass over XML, which builds no tree."""

from functools import lru_cache
from xml.parsers import expat

Attributes = dict[str, str]


@lru_cache(maxsize=1000)
def local(name: str) -> str:
    return name.rpartition(":")[2]


def unprefixed(attributes: Attributes) -> Attributes:
    return {local(name): value for name, value in attributes.items()}


class Scan:
    def start(self, tag: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def end(self, tag: str) -> None:
        pass

    def text(self, text: str) -> None:
        pass

    def run(self, xml: bytes | str) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self.start, self.end
        parser.CharacterDataHandler = self.text
        parser.EntityDeclHandler = _refuse_entities
        parser.Parse(xml, True)


def _refuse_entities(*declaration: object) -> None:
    raise expat.ExpatError("it declares XML entities, which a spreadsheet never does")
