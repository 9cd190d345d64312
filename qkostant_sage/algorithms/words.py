"""Weyl group elements as words in the nodes 0, 1, ..., without building the group."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from .roots import Roots, Vector


def inverse_on_rho(roots: Roots, word: Iterable[int]) -> Vector:
    """Return sigma^-1(rho), which determines sigma and is negative at its right descents."""
    weight = (1,) * roots.rank
    for i in word:
        weight = roots.reflect(weight, i)
    return weight


def first_word(roots: Roots, word: Sequence[int]) -> Vector:
    """Return the element's first reduced word in the dictionary."""
    return roots.to_dominant(inverse_on_rho(roots, reversed(word)))[2]


def printed_word(roots: Roots, word: Sequence[int]) -> Vector:
    """Return the reduced word that Sage prints: it strips the first right descent each time."""
    return roots.to_dominant(inverse_on_rho(roots, word))[2][::-1]


def covers(roots: Roots, words: Iterable[Vector]) -> Iterator[tuple[int, int]]:
    """Yield the positions of each pair sigma < sigma s_i in an order ideal sorted by length."""
    position: dict[Vector, int] = {}
    for upper, word in enumerate(words):
        weight = inverse_on_rho(roots, word)
        position[weight] = upper
        for i, pairing in enumerate(weight):
            if pairing < 0:
                yield position[roots.reflect(weight, i)], upper
