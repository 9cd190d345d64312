"""Gives the examples in docstrings and in the manual a scratch ``folder``."""

import pytest


@pytest.fixture(autouse=True)
def _folder(request, doctest_namespace):
    if isinstance(request.node, pytest.DoctestItem):
        doctest_namespace["folder"] = request.getfixturevalue("tmp_path")
