"""Numbers headings and captions as the templates reach them, for the contents and the lists."""

from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import NamedTuple

from markupsafe import Markup

from rfreport.model.lab import Lab, Section


class Entry(NamedTuple):
    level: int
    anchor: str
    number: str
    title: str


@dataclass
class Outline:
    lab: Lab
    headings: list[Entry] = field(default_factory=list)
    tables: list[Entry] = field(default_factory=list)
    pictures: list[Entry] = field(default_factory=list)
    _sections: int = 0
    _appendices: int = 0
    _prefix: str = ""
    _parts: int = 0

    def section(self, name: Section, title: str) -> Markup:
        if name in self.lab.appendices:
            self._prefix = ascii_uppercase[self._appendices]
            self._appendices += 1
        else:
            self._sections += 1
            self._prefix = str(self._sections)
        self._parts = 0
        number = f"Appendix {self._prefix}" if name in self.lab.appendices else self._prefix
        return self._heading(Entry(1, name, number, self.lab.headings.get(name, title)))

    def part(self, title: str, anchor: str | None = None) -> Markup:
        self._parts += 1
        number = f"{self._prefix}.{self._parts}"
        return self._heading(Entry(2, anchor or f"part-{number}", number, title))

    def table(self, title: str) -> Markup:
        return _caption(self.tables, "Table", title)

    def picture(self, title: str) -> Markup:
        return _caption(self.pictures, "Picture", title)

    def _heading(self, entry: Entry) -> Markup:
        self.headings.append(entry)
        return Markup('<h{0} id="{1}"><span class="number">{2}</span> {3}</h{0}>').format(*entry)


def _caption(entries: list[Entry], kind: str, title: str) -> Markup:
    count = len(entries) + 1
    entries.append(Entry(1, f"{kind.lower()}-{count}", f"{kind} {count}", title))
    return Markup('<p class="caption" id="{1}"><b>{2}</b> {3}</p>').format(*entries[-1])
