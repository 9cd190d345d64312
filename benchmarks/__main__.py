"""Runs the benchmark. It stops if two programs or algorithms disagree."""

from __future__ import annotations

import argparse
import time

SECTIONS = ("peers", "large", "threads", "growth", "choices", "batches", "reach")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=SECTIONS)
    parser.add_argument("--symbolic-e7", action="store_true", help="this takes minutes")
    options = parser.parse_args()

    started = time.perf_counter()
    import qkostant_sage as qk

    qk.alternation_set("G2")
    print(f"Starting Sage and GAP takes {time.perf_counter() - started:.1f} s.\n")
    for name in ("F4", "E6", "E7", "E8", "B20"):
        qk.alternation_set(name, 0)

    from . import batches, growth, peers, targets

    if {"peers", "large"} & set(options.only):
        lie = peers.lie_character("E8", [1] * 8)
    sections = {
        "peers": lambda: targets.against_peers(lie, options.symbolic_e7),
        "large": lambda: targets.large_cases(lie.seconds),
        "threads": targets.threads,
        "growth": growth.growth,
        "choices": growth.choices,
        "batches": batches.batches,
        "reach": growth.reach,
    }
    for name in options.only:
        sections[name]()


if __name__ == "__main__":
    main()
