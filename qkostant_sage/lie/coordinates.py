"""Turns every accepted form of a weight into simple-root coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from numbers import Number
from typing import Any

import numpy as np

from ..algorithms.roots import Vector
from .cartan import name_of, read_cartan_type
from .notation import quoted
from .parsing import Combination, parse_weight
from .root_data import RootData
from .sage_names import AmbientSpace, Element, FreeModuleElement, Partition, RootSpace, WeightSpace
from .scalars import Scalar, read_scalar

Scaled = tuple[Vector, int]  # numerators, and their common denominator


def other_type(found: str, data: RootData) -> ValueError:
    """Return the error for a weight of another Cartan type."""
    return ValueError(
        f"this weight belongs to type {found}, not {data.name}; "
        f"pass {found} as the type, or give coordinates for {data.name}"
    )


def read_coordinates(data: RootData, value: Any, basis: str) -> Scaled:
    """Return the simple-root coordinates of a weight in any form but ``Weight`` itself."""
    if isinstance(value, str):
        parsed = parse_weight(value)
        if isinstance(parsed, dict):
            return _from_symbols(data, parsed)
        value = parsed[0] if len(parsed) == 1 else parsed
    if isinstance(value, (list, tuple, range, FreeModuleElement)):
        return _from_list(data, value, basis)
    if isinstance(value, np.ndarray) and value.ndim == 1:
        return _from_list(data, value.tolist(), basis)
    if isinstance(value, Partition):
        return _from_partition(data, list(value))
    if isinstance(value, Element) and hasattr(value.parent(), "root_system"):
        return _from_lattice(data, value)
    if isinstance(value, Number):
        return (
            ((0,) * data.rank, 1) if read_scalar(value) == 0 else _from_list(data, [value], basis)
        )
    raise TypeError(
        f"{quoted(value)} is not a weight; give a list of coordinates, text such as 'w1+2*w3', "
        "or an element of Sage's root lattice, weight lattice or ambient space"
    )


def partition_hint(data: RootData, values: Sequence[Scalar]) -> str:
    """Return advice if this list could be meant as a partition in type A."""
    decreasing = list(values) == sorted(values, reverse=True)
    natural = all(value >= 0 and value.denominator == 1 for value in values)
    if data.name != f"A{data.rank}" or not (values and decreasing and natural):
        return ""
    if len(values) > data.rank + 1:
        return f"; a partition with {len(values)} parts needs type A{len(values) - 1} or larger"
    padded = ",".join(map(str, [*values, *[0] * (data.rank + 1 - len(values))]))
    return f"; if it is a partition, pass a Sage Partition, or {padded} with basis='ambient'"


def _from_list(data: RootData, values: Any, basis: str) -> Scaled:
    """Read coordinates in the given basis."""
    size = len(data.from_ambient.rows[0]) if basis == "ambient" else data.rank
    if len(values) != size:
        hint = partition_hint(data, [read_scalar(value) for value in values[:1000]])
        if not hint and len(values) == data.space.dimension():
            hint = "; for ambient coordinates, pass basis='ambient'"
        raise ValueError(
            f"a weight of {data.name} has {size} {basis} coordinate{'s' * (size > 1)}, "
            f"but this has length {len(values)}{hint}"
        )
    numerators, denominator = values, 1
    if any(type(value) is not int for value in values):
        exact = [read_scalar(value) for value in values]
        denominator = lcm(*[value.denominator for value in exact])
        numerators = [value.numerator * (denominator // value.denominator) for value in exact]
    if basis == "simple":
        return tuple(numerators), denominator
    change = data.from_ambient if basis == "ambient" else data.from_fundamental
    return change.apply(numerators, denominator)


def _from_symbols(data: RootData, combination: Combination) -> Scaled:
    """Add up simple roots, fundamental weights, rho and theta."""
    places = {str(label): i for i, label in enumerate(data.labels)}
    sums: dict[str, list[Scalar]] = {"a": [0] * data.rank, "w": [0] * data.rank}
    for (name, node), coefficient in combination.items():
        if name == "rho":
            sums["w"] = [value + coefficient for value in sums["w"]]
        elif name == "theta":
            if len(data.roots.components) > 1:
                raise ValueError(f"{data.name} is not simple, so it has no highest root theta")
            sums["a"] = [v + coefficient * x for v, x in zip(sums["a"], data.roots.positive[-1])]
        elif node in places:
            sums[name][places[node]] += coefficient
        else:
            nodes = f"{data.labels[0]} to {data.labels[-1]}"
            raise ValueError(f"{data.name} has no {name}{node}: its nodes are {nodes}")
    numerators, denominator = _from_list(data, sums["w"], "fundamental")
    if not any(sums["a"]):
        return numerators, denominator
    total = [a + Fraction(w, denominator) for a, w in zip(sums["a"], numerators)]
    return _from_list(data, total, "simple")


def _from_partition(data: RootData, parts: list[Any]) -> Scaled:
    """Read a partition as ambient coordinates."""
    if data.name != f"A{data.rank}":
        raise ValueError(f"a partition is a weight only in type A, not in {data.name}")
    if len(parts) > data.rank + 1:
        hint = partition_hint(data, [read_scalar(part) for part in parts])
        raise ValueError(f"a weight of {data.name} has at most {data.rank + 1} parts{hint}")
    return _from_list(data, parts + [0] * (data.rank + 1 - len(parts)), "ambient")


def _from_lattice(data: RootData, element: Any) -> Scaled:
    """Read an element of one of Sage's realizations of the root lattice."""
    parent = element.parent()
    kinds = ((AmbientSpace, "ambient"), (WeightSpace, "fundamental"), (RootSpace, "simple"))
    basis = next((basis for kind, basis in kinds if isinstance(parent, kind)), None)
    if basis is None:
        raise TypeError(f"an element of {quoted(parent)} is not a weight")
    if parent.cartan_type() != data.cartan_type:
        raise other_type(name_of(read_cartan_type(parent.cartan_type())), data)
    places = range(parent.dimension()) if basis == "ambient" else data.labels
    return _from_list(data, [element[place] for place in places], basis)
