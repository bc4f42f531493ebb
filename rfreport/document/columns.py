"""Figures in a column, padded so that their decimal points line up."""

import re
from collections.abc import Sequence
from typing import NamedTuple

NONE = "–"
_WIDEST_PAD = 14


class Figure(NamedTuple):
    """`pad` is in half digits."""

    text: str
    pad: int = 0


def aligned(rows: Sequence[Sequence[str]]) -> list[tuple[Figure, ...]]:
    return list(zip(*map(_column, zip(*rows, strict=True)), strict=True))


def _column(texts: Sequence[str]) -> list[Figure]:
    tails = [_tail(text) for text in texts]
    longest = min(max((tail for tail in tails if tail is not None), default=0), _WIDEST_PAD)
    return [
        Figure(text, 0 if tail is None else max(0, longest - tail)) for text, tail in zip(texts, tails, strict=True)
    ]


def _tail(text: str) -> int | None:
    """The width after the units digit. A power of ten keeps to the right edge instead."""
    number = re.fullmatch(r"−?\d+(\.\d+)?", text)
    return None if number is None else max(0, 2 * len(number[1] or "") - 1)
