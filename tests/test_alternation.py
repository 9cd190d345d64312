"""Alternation sets, their order, and their diagrams."""

import random
from collections import Counter
from itertools import product

import pytest
from helpers import brute_force_set, random_pair

import qkostant_sage as qk
from qkostant_sage.lie.sage_names import WeylGroup


@pytest.mark.parametrize("name", ["A3", "B3", "G2", "A1xA2"])
@pytest.mark.parametrize("low", [0, -3])
def test_structure_against_sages_weak_order(name, low):
    rng = random.Random(name)
    for _ in range(4):
        lam, mu = random_pair(rng, name, low, 1)
        found = qk.alternation_set(name, lam, mu, check=False)
        expected, group = brute_force_set(name, lam, mu), WeylGroup(lam.cartan_type(), prefix="s")
        assert all(sigma.parent() is group for sigma in found)
        assert {sigma for sigma in group if sigma in found} == set(expected) == set(found)
        assert [list(word) for word in found.reduced_words()] == [s.reduced_word() for s in found]
        lengths = Counter(sigma.length() for sigma in expected)
        assert {n: size for n, size in enumerate(found.sizes_by_length()) if size} == lengths
        order = found.poset()
        assert all(order.le(a, b) == a.weak_le(b) for a, b in product(expected, repeat=2))
        assert set(found.maximal_elements()) == set(order.maximal_elements())
        assert found[:] == list(found)


def test_the_empty_set():
    for job in [("A2", "w1"), ("A2", "rho", "2rho")]:
        found = qk.alternation_set(*job)
        assert (len(found), list(found), found.sizes_by_length(), str(found)) == (0, [], [], "{}")
        assert found.poset().cardinality() == 0
        assert "1" not in found
        assert qk.alternation_table(*job).q_multiplicity() == 0


@pytest.mark.parametrize(
    ("name", "mu", "radius"),
    [
        ("A2", 0, 4),
        ("A2", "w1", 4),
        ("B2", "w2", 4),
        ("C2", "-a1", 3.5),
        ("G2", 0, 5),
        ("A3", 0, 2),
    ],
)
def test_diagrams_against_the_whole_weyl_group(name, mu, radius):
    mu = qk.Weight(name, mu)
    short = min(r.scalar(r) for r in mu.to_ambient().parent().simple_roots())
    expected = {}
    for shift in product(range(-11, 12) if name != "A3" else range(-3, 4), repeat=int(name[1])):
        lam = mu + qk.Weight(name, shift)
        if lam.to_ambient().scalar(lam.to_ambient()) <= radius**2 * short:
            expected.setdefault(frozenset(brute_force_set(name, lam, mu)), set()).add(lam)
    diagram = qk.alternation_diagram(name, mu, radius)
    assert {frozenset(found): set(diagram.region(found)) for found in diagram} == expected
    assert len(diagram) == len(expected)
    assert all(witness in expected[frozenset(found)] for found, witness in diagram.items())


@pytest.mark.parametrize("radius", [-1, "far", float("nan"), 10**5])
def test_a_bad_radius(radius):
    with pytest.raises(ValueError, match="radius"):
        qk.alternation_diagram("A4", 0, radius)
