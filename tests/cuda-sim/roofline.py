#!/usr/bin/python3
"""Turns cuda-sim's count=1 report into the least time per problem on three NVIDIA cards. These are estimates, not times.

usage: tests/cuda-sim/run count=1 -- hbl ... 2>&1 >/dev/null | tests/cuda-sim/roofline.py PROBLEMS

An instruction costs a whole warp, however few lanes work. No global access hits a cache, not even one to the shared table.
PTX is counted as it stands: a division is one instruction, and a multiply and an add are two. Latency and the host are left out.
"""
import re
import sys
from collections.abc import Iterable
from typing import NamedTuple

WARP = 32
SCHEDULERS = 4  # In a multiprocessor. Each issues one warp instruction a clock.
SHARED_BYTES = 128  # For a multiprocessor in a clock: 32 banks of four.
ROW = re.compile(r"cuda-sim: {3}(\S.*?) +(\d+) +(\d+) +[\d.]+%")


class Card(NamedTuple):
    name: str
    multiprocessors: int
    boost_hz: float
    fp32_lanes: int  # In a multiprocessor.
    fp64_lanes: int
    bytes_per_second: float


class Count(NamedTuple):
    threads: int = 0
    warps: int = 0


# These give the published peaks, in fp32 and fp64 TFLOPS: 19.5 and 9.7; 82.6 and 1.29; 12.7 and 0.199.
CARDS = [
    Card("A100 40GB", 108, 1.410e9, 64, 32, 1555e9),
    Card("RTX 4090", 128, 2.520e9, 128, 2, 1008e9),
    Card("RTX 3060", 28, 1.777e9, 128, 2, 360e9),
]


def kernels(report: Iterable[str]) -> list[dict[str, Count]]:
    found: list[dict[str, Count]] = []
    for line in report:
        if match := ROW.match(line):
            if match[1] == "all" or not found:
                found.append({})
            found[-1][match[1]] = Count(int(match[2]), int(match[3]))
    return found


def bounds(kernel: dict[str, Count], card: Card) -> dict[str, float]:
    """The seconds that each resource alone would need."""

    def count(kind: str) -> Count:
        return kernel.get(kind, Count())

    clocks = card.multiprocessors * card.boost_hz
    size = 8 if count("fp64").threads > count("fp32").threads else 4
    return {
        "issue": count("all").warps / (SCHEDULERS * clocks),
        "fp32": count("fp32").warps * WARP / (card.fp32_lanes * clocks),
        "fp64": count("fp64").warps * WARP / (card.fp64_lanes * clocks),
        "global": (count("global loads").threads + count("global stores").threads) * size / card.bytes_per_second,
        "shared": (count("shared loads").warps + count("shared stores").warps) * WARP * size / (SHARED_BYTES * clocks),
    }


def main(arguments: list[str]) -> None:
    if len(arguments) != 1 or not arguments[0].isdecimal() or int(arguments[0]) == 0:
        sys.exit("usage: roofline.py PROBLEMS < REPORT")
    counted, problems = kernels(sys.stdin), int(arguments[0])
    if not counted:
        sys.exit("roofline.py: no counts on standard input; cuda-sim prints them to standard error, under count=1")

    kinds = list(bounds({}, CARDS[0]))
    print("Microseconds for each problem. Kernels run in turn, so the total is the sum of each kernel's greatest bound.")
    print(f"{'card':10}", *(f"{heading:>9}" for heading in [*kinds, "binding", "total"]), f"{'problems/s':>11}")
    for card in CARDS:
        each = [{kind: 1e6 * seconds / problems for kind, seconds in bounds(kernel, card).items()} for kernel in counted]
        sums = {kind: sum(kernel[kind] for kernel in each) for kind in kinds}
        total, binding = sum(max(kernel.values()) for kernel in each), max(kinds, key=sums.__getitem__)
        print(f"{card.name:10}", *(f"{sums[kind]:9.3f}" for kind in kinds), f"{binding:>9} {total:9.3f} {1e6 / total:11,.0f}")


if __name__ == "__main__":
    main(sys.argv[1:])
