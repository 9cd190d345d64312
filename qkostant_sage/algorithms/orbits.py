"""Orbits of weights under the Weyl group."""

from __future__ import annotations

from .roots import Roots, Vector


def orbit(roots: Roots, dominant: Vector, most: int | None = None) -> list[Vector]:
    """Return a dominant weight and its conjugates, up to ``most``, in fundamental coordinates."""
    found, seen = [dominant], {dominant}
    for weight in found:
        if most is not None and len(found) >= most:
            break
        for image in [roots.reflect(weight, i) for i, label in enumerate(weight) if label > 0]:
            if image not in seen:
                seen.add(image)
                found.append(image)
    return found[:most]
