"""Turns PTX operands into C, with PTX's type rules, and notes which registers are read and written."""
import re

from syntax import BITS, Invalid, Kernel

SPECIAL = {
    f"%{name}.{axis}": f"{owner}->{name}[{index}]"
    for name, owner in (("tid", "thread"), ("ntid", "block"), ("ctaid", "block"), ("nctaid", "block"))
    for index, axis in enumerate("xyz")
} | {"%laneid": "(thread->index % 32)", "WARP_SZ": "32"}


def c_name(register: str) -> str:
    return "r_" + register[1:]


class Operands:
    def __init__(self, kernel: Kernel) -> None:
        self.kernel, self.reads, self.writes = kernel, set[str](), set[str]()

    def declared(self, register: str, kind: str, may_be_wider: bool) -> str:
        own = self.kernel.registers.get(register)
        if own is None:
            raise Invalid(f"{register} is not a declared register")
        fits = BITS[own] == BITS[kind] or (may_be_wider and BITS[own] > BITS[kind] and "f" not in own + kind)
        if not fits or ("b" not in own + kind and ("f" in own) != ("f" in kind)):
            raise Invalid(f"{register} is .{own}, where .{kind} is needed")
        return own

    def read(self, text: str, kind: str, may_be_wider: bool = False) -> str:
        if text in SPECIAL:
            return f"({kind}){SPECIAL[text]}"
        if text in self.kernel.variables:
            return f"({kind}){self.kernel.variables[text][1]}"
        if match := re.fullmatch(r"0[fF]([0-9a-fA-F]{8})|0[dD]([0-9a-fA-F]{16})", text):
            own = "f32" if match[1] else "f64"
            if kind[0] == "f":
                return f"({kind})as_{own}(0x{text[2:]}ull)"
            if kind == "b" + own[1:]:
                return f"({kind})0x{text[2:]}ull"
        if re.fullmatch(r"-?(0|[1-9]\d*|0x[0-9a-fA-F]+)", text) and kind[0] != "f":
            return f"({kind}){text}ull"
        own = self.declared(text, kind, may_be_wider)
        self.reads.add(text)
        return recast(c_name(text), own, kind)

    def write(self, register: str, kind: str, value: str, may_be_wider: bool = False) -> str:
        own = self.declared(register, kind, may_be_wider)
        self.writes.add(register)
        return f"{c_name(register)} = {recast(f'({kind})({value})', kind, own)};"

    def address(self, text: str) -> tuple[str, int]:
        """Returns the base, which is a register or a variable, and the offset."""
        match = re.fullmatch(r"\[\s*([%\w$]+)\s*(?:\+\s*(-?\d+))?\s*\]", text)
        if not match:
            raise Invalid(f"bad address {text}")
        return match[1], int(match[2] or 0)


def recast(value: str, source: str, target: str) -> str:
    if source[0] == "f" and target[0] != "f":
        return f"bits_{source}({value})"
    if target[0] == "f" and source[0] != "f":
        return f"as_{target}({value})"
    return f"({target}){value}"
