"""The functions of the paper's program."""

import pytest

import qkostant_sage as qk
from qkostant_sage import paper
from qkostant_sage.lie.root_data import root_data
from qkostant_sage.lie.sage_names import Integer


def test_the_set_is_that_of_the_weights_asked_for():
    assert paper.calculateMultiplicity("G2", [10, 6], [2, 1], True) == qk.q_multiplicity(
        "G2", "2rho", "w1"
    )
    assert paper.calculateMultiplicity("E6") == 6
    assert list(map(str, paper.findAltSet("G2"))) == ["1", "s1", "s2"]


def test_the_identity_is_not_always_in_the_set():
    assert paper.findAltSet("A2", [1, 0], simple=False) == []


def test_any_integral_weight_is_taken():
    assert list(map(str, paper.findAltSet("G2", [1, 1]))) == ["1", "s1"]
    assert paper.calculateMultiplicity("A1", [-4], simple=False) == -1


def test_lists_are_padded_and_cut_but_not_changed():
    short, long = [1], [0, 0, 0, 0, 0, 0, 0, 0]
    assert paper.calculateMultiplicity("E7", short, long, simple=False) == 7
    assert (short, long) == ([1], [0] * 8)
    with pytest.raises(ValueError, match="length 3"):
        paper.findAltSet("G2", [0, 1, 1], simple=False)
    with pytest.raises(ValueError, match="length 1"):
        qk.weight_multiplicity("E7", short, basis="fundamental")


def test_both_orders_of_calculate_partition():
    expected = qk.q_partition_function("G2", [3, 2])
    change = paper.getBasisChange("G2")
    roots = [change * root.to_vector() for root in root_data("G2").space.positive_roots()]
    for arguments in [(roots, {}, True), ([], {}, True), (True,), (Integer(1), roots, {})]:
        assert paper.calculatePartition("G2", [3, 2, 0], *arguments) == expected
    assert paper.calculatePartition("G2", [3, 2], roots, q_analog=True) == expected
    assert paper.calculatePartition("G2", [0, 1], positive_roots=roots, simple=False) == 7
    assert paper.calculatePartition("G2", [3, 2], [[1, 0], [0, 1]]) == 1
    with pytest.raises(TypeError, match="once each"):
        paper.calculatePartition("G2", [3, 2], True, q_analog=True)


def test_print_partitions(tmp_path):
    paper.printPartitions("G2", [2, 2], str(tmp_path / "a.tex"))
    assert r"(\alpha_{2}) + (2\alpha_{1} + \alpha_{2})" in (tmp_path / "a.tex").read_text()
    paper.printPartitions("G2", [-2, 2], tmp_path / "b.tex", simple=False, simple_weight=False)
    assert r"2(-\varpi_{1} + \varpi_{2})" in (tmp_path / "b.tex").read_text()
