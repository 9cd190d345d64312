"""Lists the C++ kernel. It is optional: without a compiler, the Python fold runs instead."""

from glob import glob

from pybind11.setup_helpers import Pybind11Extension
from setuptools import setup
from setuptools.command.build_ext import build_ext


class BuildAlsoInPlace(build_ext):
    """Leaves a copy of the kernel in the checkout, which Python prefers when it starts there."""

    def run(self) -> None:
        super().run()
        self.copy_extensions_to_source()


setup(
    cmdclass={"build_ext": BuildAlsoInPlace},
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
    ],
)
