#!/usr/bin/python3
"""Assembles a folder of PTX with NVIDIA's ptxas, for sm_80 and for the newest architecture that it knows.

usage: assemble.py PTXAS FOLDER

It fails on an error, a warning, a spill, a stack, or a group that could not be launched. Each file is named KERNEL.THREADS.ptx,
with the most threads that its groups have.
"""
import math
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

WARP = 32

# A multiprocessor has four register files, and gives a warp its registers in units.
REGISTER_FILES = 4
REGISTERS_PER_FILE = 16384
REGISTER_UNIT = 256
MAX_STATIC_SHARED_BYTES = 48 * 1024


def newest_architecture(ptxas: str) -> int:
    manual = subprocess.run([ptxas, "--help"], text=True, capture_output=True, check=True).stdout
    return max(int(number) for number in re.findall(r"sm_(\d+)", manual))


def can_launch(threads: int, registers: int, shared_bytes: int) -> bool:
    registers_per_warp = math.ceil(registers * WARP / REGISTER_UNIT) * REGISTER_UNIT
    warps_held = REGISTER_FILES * (REGISTERS_PER_FILE // registers_per_warp)
    return math.ceil(threads / WARP) <= warps_held and shared_bytes <= MAX_STATIC_SHARED_BYTES


def greatest(pattern: str, report: str) -> int:
    return max(map(int, re.findall(pattern, report)), default=0)


def assemble(ptxas: str, source: Path, architecture: int) -> tuple[bool, str]:
    kernel, threads = source.stem.split(".")
    label = f"{kernel:52} sm_{architecture:<4}"
    run = subprocess.run([ptxas, "-v", f"-arch=sm_{architecture}", source, "-o", os.devnull], text=True, capture_output=True)
    registers = greatest(r"Used (\d+) registers", run.stderr)
    if run.returncode or "warning" in run.stderr or not registers:
        return False, f"{label} {run.stderr.strip()}"
    spilled = greatest(r"(\d+) bytes (?:spill stores|stack frame)", run.stderr)
    launches = can_launch(int(threads), registers, greatest(r"(\d+) bytes smem", run.stderr))
    verdict = "" if launches else f", and a group of {threads} cannot be launched"
    return launches and not spilled, f"{label} {registers:3} registers, {spilled} bytes spilled{verdict}"


def main(ptxas: str, folder: str) -> int:
    sources = sorted(Path(folder).glob("*.ptx"))
    jobs = [(source, architecture) for architecture in (80, newest_architecture(ptxas)) for source in sources]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda job: assemble(ptxas, *job), jobs))
    for _, line in results:
        print(line)
    return 0 if sources and all(passed for passed, _ in results) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
