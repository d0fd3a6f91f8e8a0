"""Writes a kernel as a stackless coroutine: at a barrier it saves its live registers and returns the barrier's line."""
from collections import Counter

import flow
import instructions
from operands import Operands, c_name, recast
from syntax import BITS, Instruction, Invalid, Kernel


def module(kernels: list[Kernel]) -> str:
    table = "".join(f"&kernel_{kernel.name}, " for kernel in kernels)
    return "\n".join(['#include "runtime.h"', *map(function, kernels), f"Kernel *kernels[] = {{{table}0}};\n"])


def statement(kernel: Kernel, instruction: Instruction, operands: Operands) -> str:
    """The C for one instruction. A barrier is left empty, to be filled when the live registers are known."""
    spelling = ".".join([instruction.name, *instruction.suffixes])
    guard = instruction.guard and "!" * instruction.guard.count("!") + operands.read(instruction.guard.lstrip("!"), "pred")
    if spelling == "bar.sync" and instruction.operands == ["0"] and not guard:
        return ""
    if spelling in ("bra", "bra.uni"):
        text = f"goto at_{flow.target(kernel, instruction)};"
        if guard and spelling == "bra.uni":
            guard = f"UNIFORM({guard}, {instruction.line})"
    elif spelling in ("ret", "exit"):
        text = "return FINISHED;"
    elif spelling == "trap":
        text = "return TRAPPED;"
    else:
        text = instructions.translate(instruction, operands)
    return f"if ({guard}) {text}" if guard else text


def function(kernel: Kernel) -> str:
    uses, texts = [Operands(kernel) for _ in kernel.code], []
    for instruction, operands in zip(kernel.code, uses):
        try:
            texts.append(statement(kernel, instruction, operands))
        except Invalid as problem:
            raise Invalid(f"{instruction}: {problem}") from None

    live, types, resumes, most_saved = flow.live_registers(kernel, uses), kernel.registers, [], 0
    for index, instruction in enumerate(kernel.code):
        if instruction.name == "bar":
            if any(other.name == "bar" and other.line == instruction.line for other in kernel.code[:index]):
                raise Invalid(f"{instruction}: a barrier is known by its line, so it needs one to itself")
            saved = [(slot, c_name(name), types[name]) for slot, name in enumerate(sorted(live[index]))]
            save = "".join(f"thread->saved[{slot}] = {recast(name, kind, 'u64')}; " for slot, name, kind in saved)
            load = "".join(f"{name} = {recast(f'thread->saved[{slot}]', 'u64', kind)}; " for slot, name, kind in saved)
            texts[index] = f"{save}return {instruction.line};"
            resumes.append(f"case {instruction.line}: {load}goto at_{index + 1};")
            most_saved = max(most_saved, len(saved))

    body, mixes = [], []
    for number, span in enumerate(flow.basic_blocks(kernel)):
        body += [f"at_{span.start}: TALLY(tallies_{kernel.name}[{number}], {len(span)});", *(texts[index] for index in span)]
        mix = Counter(kind for index in span for kind in ["ALL", *instructions.kinds(kernel.code[index])])
        mixes.append("{.mix = {" + ", ".join(f"[{kind}] = {count}" for kind, count in mix.items()) + "}},")

    used = sorted(set[str]().union(*(use.reads | use.writes for use in uses)))
    parameters = [f"{{{offset}, {size}}}, " for space, offset, size in kernel.variables.values() if space == "param"]
    return "\n".join([
        f"static Tally tallies_{kernel.name}[] = {{", *mixes, "};",
        f"static int run_{kernel.name}(Block *restrict block, Thread *restrict thread) {{",
        *(f"{types[name]} {c_name(name)} = {recast('~0ull', 'u64', types[name])};" for name in used),
        "switch (thread->line) {", *resumes, "}", *body, "}",
        f'static Kernel kernel_{kernel.name} = {{.name = "{kernel.name}", .run = run_{kernel.name},',
        f".parameters = (const Parameter[]){{{''.join(parameters)}{{0, 0}}}},",
        *(f".{space}_bytes = {size}," for space, size in kernel.sizes.items()),
        f".saved_words = {most_saved}, .registers = {max(sum(BITS[types[name]] // 32 for name in names) for names in live)},",
        f".tallies = tallies_{kernel.name}, .tally_count = {len(mixes)}}};",
    ])
