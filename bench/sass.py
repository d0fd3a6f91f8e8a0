#!/usr/bin/python3
"""Counts the machine instructions (SASS) of the strip kernel and of the same scheme in CUDA C, on sm_80. Nothing is run.

usage: sass.py TOOLS PTX_FOLDER

TOOLS holds nvcc, ptxas and nvdisasm, and PTX_FOLDER the kernels that GeneratedCodeTests keeps. The count is that of one Runge-Kutta
stage for each level: on the path of a strip that touches neither the ground nor the top, and then with the code of both.
"""
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ARCHITECTURE = "-arch=sm_80"
LEVELS_PER_STRIP = 8
BASELINE = Path(__file__).parent / "baselines" / "strip.cu"

# The baseline uses nothing else of CUDA's runtime, whose headers are a package of their own.
RUNTIME_HEADER = """
#define __global__ __attribute__((global))
#define __device__ __attribute__((device))
#define __shared__ __attribute__((shared))
#define __launch_bounds__(...) __attribute__((launch_bounds(__VA_ARGS__)))
"""


@dataclass
class Instruction:
    text: str
    target: int | None


def disassemble(tools: Path, cubin: Path) -> list[Instruction]:
    listing = subprocess.run([tools / "nvdisasm", "-c", cubin], text=True, capture_output=True, check=True).stdout
    texts: list[str] = []
    labels: dict[str, int] = {}
    for line in listing.splitlines():
        if label := re.match(r"(\.L\w+):", line):
            labels[label[1]] = len(texts)
        elif instruction := re.match(r"\s+/\*[0-9a-f]{4,}\*/\s+(.*);", line):
            texts.append(instruction[1])
    jumps = [re.search(r"\bBRA\b.*`\((\.L\w+)\)", text) for text in texts]
    return [Instruction(text, labels[jump[1]] if jump else None) for text, jump in zip(texts, jumps)]


def count(code: list[Instruction], loop: range, operation: str) -> int:
    return sum(operation in code[at].text for at in loop)


def stage_loop(code: list[Instruction]) -> range:
    """The innermost loop that exchanges the strips' ends and finds WENO's reciprocals."""
    loops = [range(each.target, at + 1) for at, each in enumerate(code) if each.target is not None and each.target < at]
    return min((loop for loop in loops if count(code, loop, "BAR.") and count(code, loop, "MUFU")), key=len)


def shortest_path(code: list[Instruction], loop: range) -> int:
    left = {loop[-1]: 1}
    for at in reversed(loop[:-1]):
        target = code[at].target
        is_jump = target is not None and not code[at].text.startswith("@")
        successors = [target] if is_jump else [at + 1, target]
        left[at] = 1 + min((left[each] for each in successors if each in left), default=len(code))
    return left[loop[0]]


def per_level(tools: Path, cubin: Path) -> tuple[float, float]:
    code = disassemble(tools, cubin)
    loop = stage_loop(code)
    level_stages = LEVELS_PER_STRIP * count(code, loop, "BAR.")
    return shortest_path(code, loop) / level_stages, len(loop) / level_stages


def compile_baseline(tools: Path, cubin: Path, drifts: bool) -> None:
    (cubin.parent / "cuda_runtime.h").write_text(RUNTIME_HEADER)
    nvvm = tools.parent / "nvvm"
    flags = ["--dont-use-profile", "-ldir", f"{nvvm}/libdevice", f"-I{cubin.parent}", ARCHITECTURE, f"-DDRIFTS={int(drifts)}"]
    variables = {**os.environ, "CICC_PATH": f"{nvvm}/bin", "PATH": f"{tools}:{os.environ['PATH']}"}
    subprocess.run([f"{tools}/nvcc", "-cubin", *flags, f"{BASELINE}", "-o", f"{cubin}"], env=variables, check=True)


def main(tools: Path, kernels: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        cubin = Path(folder) / "kernel.cubin"
        for spacing in ("Uniform", "Stretched"):
            [ptx] = kernels.glob(f"*{spacing}Spacing*.ptx")
            subprocess.run([tools / "ptxas", ARCHITECTURE, ptx, "-o", cubin], check=True)
            ours = per_level(tools, cubin)
            compile_baseline(tools, cubin, drifts=spacing == "Stretched")
            by_hand = per_level(tools, cubin)
            for path, own, rival in zip(("an inner strip", "with the boundaries"), ours, by_hand):
                print(f"{spacing.lower():10} {path:20} {own:.0f} instructions: {own / rival:.2f} of the CUDA C's {rival:.0f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
