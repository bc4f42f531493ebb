"""The names that later stages own and an input may use. The pipeline hands them to the reader."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from rfreport.model.consistency import Offer
from rfreport.problems import KeyPath, suggestion
from rfreport.reading.tree import Tree


@dataclass(frozen=True)
class Vocabulary:
    standards: Mapping[str, Offer]
    methods: Collection[str]
    rules: Collection[str]
    acceptable_findings: Collection[str]


def require_known(tree: Tree, pattern: KeyPath, known: Collection[str], cause: str) -> None:
    for path, _, name in tree.texts(pattern):
        if name.strip() not in known:
            tree.complain(path, cause, suggestion(name, known) if known else "Remove it, or define it.")


def require_acceptable(tree: Tree, vocabulary: Vocabulary) -> None:
    cause = "This is not a finding that can be accepted."
    require_known(tree, ("accept", "*", "code"), vocabulary.acceptable_findings, cause)
