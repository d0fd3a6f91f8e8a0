"""Compiles a PTX file into a cached shared object, and prints its path. The exit code is 0 or a CUresult.

usage: compile.py FILE CAPABILITY DRIVER CHECK COUNT FUSE
"""
import hashlib
import os
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

import emit
from syntax import Invalid, parse

INVALID_PTX, UNSUPPORTED_PTX_VERSION = 218, 222
STATIC_SHARED_LIMIT, PARAMETER_LIMIT = 48 * 1024, 4096

# The first ISA version that knows each target.
TARGETS = {
    30: (3, 0), 35: (3, 1), 37: (4, 1), 50: (4, 0), 52: (4, 1), 53: (4, 2), 60: (5, 0), 61: (5, 0), 62: (5, 0), 70: (6, 0),
    72: (6, 1), 75: (6, 3), 80: (7, 0), 86: (7, 1), 87: (7, 4), 89: (7, 8), 90: (7, 8), 100: (8, 6), 120: (8, 7), 121: (8, 8),
}


def newest_isa(driver: int) -> tuple[int, int]:
    major, minor = driver // 1000, driver % 1000 // 10
    return {(10, 0): (6, 3), (10, 1): (6, 4), (10, 2): (6, 5), (12, 6): (8, 5), (12, 8): (8, 7), (12, 9): (8, 8)}.get(
        (major, minor), (major - 4, minor)
    )


def refuse(code: int, message: object) -> NoReturn:
    print(message)
    sys.exit(code)


def translate(text: str, capability: int, driver: int) -> str:
    isa, target, kernels = parse(text)
    if isa > newest_isa(driver):
        refuse(UNSUPPORTED_PTX_VERSION, "PTX ISA %d.%d is newer than the driver" % isa)
    if target not in TARGETS or isa < TARGETS[target] or target > capability:
        raise Invalid(f"sm_{target} does not suit this ISA version or this device")
    for kernel in kernels:
        if kernel.sizes["shared"] > STATIC_SHARED_LIMIT or kernel.sizes["param"] > PARAMETER_LIMIT:
            raise Invalid(f"{kernel.name} uses too much shared memory or too many parameters")
    return emit.module(kernels)


def main(path: str, capability: str, driver: str, check: str, count: str, fuse: str) -> None:
    try:
        source = translate(Path(path).read_text(), int(capability), int(driver))
    except Invalid as problem:
        refuse(INVALID_PTX, problem)
    flags = [f"-DCHECK={check}", f"-DCOUNT={count}", "-ffp-contract=" + ("fast" if int(fuse) else "off")]
    library = Path(os.environ["CUDASIM_BUILD"], hashlib.sha256((source + str(flags)).encode()).hexdigest()[:20] + ".so")
    if not library.exists():
        draft = library.with_suffix(f".{os.getpid()}")
        command = ["gcc", "-O2", "-march=native", "-fno-tree-vectorize", "-fwrapv", "-fno-strict-aliasing", "-fno-math-errno", "-w"]
        command += ["-shared", "-fPIC", "-I", str(Path(__file__).parent.parent / "driver"), *flags, "-xc", "-", "-o", str(draft), "-lm"]
        subprocess.run(command, input=source, text=True, check=True)
        draft.replace(library)
    print(library)


if __name__ == "__main__":
    main(*sys.argv[1:])
