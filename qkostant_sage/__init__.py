"""Lusztig's q-analog of weight multiplicity, Kostant's partition function and alternation sets.

EXAMPLES::

    >>> from qkostant_sage import q_multiplicity
    >>> q_multiplicity("G2")
    q^5 + q
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.0.0"

# Names load on first use, so that the command line can answer --help without starting Sage.
_MODULES = {
    "algorithms.budget": ["MemoryLimitError"],
    "lie.root_data": ["getBasisChange"],
    "lie.weight": ["Weight"],
    "multiplicity": [
        "generalized_exponents",
        "q_multiplicities",
        "q_multiplicity",
        "weight_multiplicities",
        "weight_multiplicity",
    ],
    "partition": ["partition_function", "q_partition_function"],
    "partition_set": ["kostant_partitions"],
    "alternation": ["alternation_set"],
    "display.table": ["alternation_table"],
    "display.diagram": ["alternation_diagram"],
    "display.graphs": ["plot_alternation_set", "plot_partition_tree"],
    "display.plots": ["plot_coefficients", "plot_weight_diagram"],
    "batch.run": ["run_batch"],
    "batch.sweep": ["run_sweep"],
    "batch.loading": ["read_results"],
}

__all__ = [
    "MemoryLimitError",
    "Weight",
    "alternation_diagram",
    "alternation_set",
    "alternation_table",
    "generalized_exponents",
    "getBasisChange",
    "kostant_partitions",
    "partition_function",
    "plot_alternation_set",
    "plot_coefficients",
    "plot_partition_tree",
    "plot_weight_diagram",
    "q_multiplicities",
    "q_multiplicity",
    "q_partition_function",
    "read_results",
    "run_batch",
    "run_sweep",
    "weight_multiplicities",
    "weight_multiplicity",
]

if TYPE_CHECKING:
    from .algorithms.budget import MemoryLimitError
    from .alternation import alternation_set
    from .batch.loading import read_results
    from .batch.run import run_batch
    from .batch.sweep import run_sweep
    from .display.diagram import alternation_diagram
    from .display.graphs import plot_alternation_set, plot_partition_tree
    from .display.plots import plot_coefficients, plot_weight_diagram
    from .display.table import alternation_table
    from .lie.root_data import getBasisChange
    from .lie.weight import Weight
    from .multiplicity import (
        generalized_exponents,
        q_multiplicities,
        q_multiplicity,
        weight_multiplicities,
        weight_multiplicity,
    )
    from .partition import partition_function, q_partition_function
    from .partition_set import kostant_partitions


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            globals()[name] = getattr(import_module(f".{module}", __name__), name)
            return globals()[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
