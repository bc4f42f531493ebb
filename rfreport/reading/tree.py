"""An input as plain text values, with the place of each."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from rfreport.problems import KeyPath, Problem


class Notice(NamedTuple):
    """Something about the reading that becomes a finding."""

    code: str
    location: str
    message: str


@dataclass
class Tree:
    """`incomplete` holds the paths left empty by a problem that is already reported."""

    file: str
    data: dict[str, Any] = field(default_factory=dict)
    places: dict[KeyPath, str] = field(default_factory=dict)
    key_places: dict[KeyPath, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    incomplete: set[KeyPath] = field(default_factory=set)
    notices: list[Notice] = field(default_factory=list)
    understood: list[str] = field(default_factory=list)

    def locate(self, path: KeyPath) -> str:
        """The value's place; for a mode, its radio's default; failing that, what encloses it."""
        inherited = path[:2] + path[4:] if path[2:3] == ("modes",) and len(path) > 4 else path
        candidates = (path, inherited, *(path[:length] for length in range(len(path) - 1, -1, -1)))
        return next((self.places[known] for known in candidates if known in self.places), self.file)

    def text_at(self, path: KeyPath) -> str | None:
        return next((text for _, _, text in self.texts(path)), None)

    def texts(self, pattern: KeyPath) -> Iterator[tuple[KeyPath, Any, str]]:
        """Path, container and text of each value that matches; "*" matches any key or index."""
        return _matches(self.data, pattern, ())

    def complain(self, path: KeyPath, cause: str, remedy: str) -> None:
        self.problems.append(Problem(self.locate(path), cause, remedy, self.text_at(path)))


def _matches(node: object, pattern: KeyPath, path: KeyPath) -> Iterator[tuple[KeyPath, Any, str]]:
    if not pattern or not isinstance(node, dict | list):
        return
    keys = node if isinstance(node, dict) else range(len(node))
    for key in list(keys) if pattern[0] == "*" else [pattern[0]] * (pattern[0] in keys):
        child = node[key]  # type: ignore[index]
        if len(pattern) > 1:
            yield from _matches(child, pattern[1:], (*path, key))
        elif isinstance(child, str):
            yield (*path, key), node, child
