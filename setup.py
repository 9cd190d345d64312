"""Lists the C++ kernel. It is optional: without a compiler, the Python fold runs instead."""

from glob import glob

from pybind11.setup_helpers import Pybind11Extension
from setuptools import setup

setup(
    ext_modules=[
        Pybind11Extension(
            "qkostant_sage.algorithms._kernel",
            ["qkostant_sage/algorithms/kernel/module.cpp"],
            depends=sorted(glob("qkostant_sage/algorithms/kernel/*.hpp")),
            cxx_std=17,
            extra_compile_args=["-O3", "-pthread"],
            extra_link_args=["-pthread"],
            optional=True,
        )
    ]
)
