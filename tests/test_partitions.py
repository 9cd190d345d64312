"""The partitions themselves."""

import random
import tracemalloc
from collections import Counter
from itertools import islice

import pytest
from helpers import SMALL_TYPES, rank_of

import qkostant_sage as qk
from qkostant_sage.lie.root_data import root_data
from qkostant_sage.lie.sage_names import POLYNOMIALS, FiniteEnumeratedSets


@pytest.mark.parametrize("name", SMALL_TYPES)
def test_partitions_are_distinct_sum_up_and_are_all_there(name):
    rng, positive = random.Random(name), root_data(name).roots.positive
    for trial in range(6):
        xi = qk.Weight(name, [rng.randint(0, 3) for _ in range(rank_of(name))])
        roots = [root for root in positive if rng.random() < 0.8] if trial % 2 else positive
        partitions = qk.kostant_partitions(name, xi, roots=roots)
        listed, expected = list(partitions), qk.q_partition_function(name, xi, roots=roots)
        assert len(set(listed)) == len(listed) == partitions.cardinality()
        assert POLYNOMIALS(dict(Counter(p.parts() for p in listed))) == expected
        for position, partition in enumerate(listed):
            assert sum((n * root for root, n in partition.items()), 0 * xi) == xi
            assert {root.simple_coordinates() for root in partition} <= set(roots)
            assert partitions.unrank(position) == partition
            assert partitions.rank(dict(partition)) == position
        for parts in range(expected.degree() + 2):
            some = qk.kostant_partitions(name, xi, roots=roots, parts=parts)
            assert list(some) == [p for p in listed if p.parts() == parts]
            assert some.cardinality() == expected[parts]


def test_it_is_a_finite_enumerated_set():
    partitions = qk.kostant_partitions("G2", [2, 2])
    assert partitions in FiniteEnumeratedSets()
    assert partitions.first() == partitions[0]
    assert partitions.last() == partitions[-1]
    assert {"a1": 2, "a2": 2} in partitions
    assert {"a1": 2} not in partitions
    assert partitions[2]._latex_() == r"2(\alpha_{1} + \alpha_{2})"
    with pytest.raises(ValueError, match="from 0 to 3"):
        partitions.unrank(4)


def test_zero_has_one_partition_and_some_weights_have_none():
    assert [dict(p) for p in qk.kostant_partitions("A2", 0)] == [{}]
    for xi in ("w1", [-1, 1]):
        assert list(qk.kostant_partitions("A2", xi)) == []


def test_random_elements_are_uniform():
    from sage.misc.randstate import set_random_seed

    set_random_seed(1)
    partitions = qk.kostant_partitions("B3", "theta")
    counts = Counter(partitions.random_element() for _ in range(5500))
    assert len(counts) == 11
    assert all(400 < count < 600 for count in counts.values())


def test_the_tree_finishes_the_adjoint_representation_of_e8():
    assert qk.q_multiplicity("E8", algorithm="tree", max_memory="1GB") == qk.q_multiplicity("E8")


@pytest.mark.slow
def test_all_partitions_of_the_highest_root_of_e8_stream():
    stream = iter(qk.kostant_partitions("E8", "theta"))
    count = sum(1 for _ in islice(stream, 8_000_000))
    tracemalloc.start()
    count += sum(1 for _ in stream)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 8931457
    assert peak < 20_000_000
