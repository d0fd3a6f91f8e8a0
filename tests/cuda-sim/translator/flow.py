"""Control flow: basic blocks, and the registers that are live at each instruction."""
from operands import Operands
from syntax import Instruction, Invalid, Kernel


def target(kernel: Kernel, instruction: Instruction) -> int:
    if len(instruction.operands) != 1 or instruction.operands[0] not in kernel.labels:
        raise Invalid(f"{instruction}: unknown label")
    return kernel.labels[instruction.operands[0]]


def successors(kernel: Kernel, index: int) -> list[int]:
    instruction = kernel.code[index]
    jumps = [target(kernel, instruction)] if instruction.name == "bra" else []
    stops = instruction.name in ("bra", "ret", "exit", "trap") and not instruction.guard
    return jumps if stops else [*jumps, index + 1]


def basic_blocks(kernel: Kernel) -> list[range]:
    starts = {0, *kernel.labels.values()}
    starts |= {index + 1 for index, one in enumerate(kernel.code) if one.name in ("bra", "bar", "ret", "exit", "trap")}
    ordered = sorted(starts)
    return [range(start, end) for start, end in zip(ordered, ordered[1:])]


def live_registers(kernel: Kernel, uses: list[Operands]) -> list[set[str]]:
    """For each instruction, the registers whose values may yet be read when it starts."""
    count = len(kernel.code)
    following = [successors(kernel, index) for index in range(count)]
    live: list[set[str]] = [set() for _ in range(count)]
    changed = True
    while changed:
        changed = False
        for index in reversed(range(count)):
            after = set[str]().union(*(live[later] for later in following[index]))
            before = uses[index].reads | (after if kernel.code[index].guard else after - uses[index].writes)
            changed |= before != live[index]
            live[index] = before
    return live
