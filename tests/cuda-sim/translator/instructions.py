"""The meaning, in C, of each PTX instruction that is not control flow."""
import re

from operands import Operands
from syntax import BITS, Instruction, Invalid

INTEGER, FLOAT, BITWISE = "[su](?:16|32|64)", "f(?:32|64)", "b(?:16|32|64)"

# Spelling without the type, the types that it takes, and C. Operands are {0}, {1}, {2}; {t} is the type, {n} its bits.
# add, sub and mul may be fused unless they name a rounding, as in a real compiler.
ARITHMETIC = [
    ("mov", f"{INTEGER}|{FLOAT}|{BITWISE}|pred", "{0}"),
    ("add", f"{INTEGER}|{FLOAT}", "{0} + {1}"),
    ("sub", f"{INTEGER}|{FLOAT}", "{0} - {1}"),
    ("mul", FLOAT, "{0} * {1}"),
    ("add.rn", FLOAT, "unfused(unfused({0}) + unfused({1}))"),
    ("sub.rn", FLOAT, "unfused(unfused({0}) - unfused({1}))"),
    ("mul.rn", FLOAT, "unfused({0} * {1})"),
    ("fma.rn", FLOAT, "fma({0}, {1}, {2})"),
    ("div.rn", FLOAT, "{0} / {1}"),
    ("rcp.rn", FLOAT, "1 / {0}"),
    ("sqrt.rn", FLOAT, "sqrt({0})"),
    ("div.approx.ftz", "f32", "{0} * (1 / {1})"),
    ("sqrt.approx.ftz", "f32", "sqrt({0})"),
    ("neg", f"s(?:16|32|64)|{FLOAT}", "-{0}"),
    ("abs", FLOAT, "fabs({0})"),
    ("min", FLOAT, "least({0}, {1})"),
    ("max", FLOAT, "-least(-{0}, -{1})"),
    ("abs", "s(?:16|32|64)", "{0} < 0 ? -{0} : {0}"),
    ("min", INTEGER, "{0} < {1} ? {0} : {1}"),
    ("max", INTEGER, "{0} > {1} ? {0} : {1}"),
    ("mul.lo", INTEGER, "(u64){0} * (u64){1}"),
    ("mad.lo", INTEGER, "(u64){0} * (u64){1} + (u64){2}"),
    ("mul.hi", INTEGER, "(unsigned __int128){0} * (unsigned __int128){1} >> {n}"),
    ("div", INTEGER, "{1} == 0 ? -1 : ({t})-1 < 0 && {1} == ({t})-1 ? -{0} : {0} / {1}"),
    ("rem", INTEGER, "{1} == 0 ? -1 : ({t})-1 < 0 && {1} == ({t})-1 ? 0 : {0} % {1}"),
    ("and", f"{BITWISE}|pred", "{0} & {1}"),
    ("or", f"{BITWISE}|pred", "{0} | {1}"),
    ("xor", f"{BITWISE}|pred", "{0} ^ {1}"),
    ("not", BITWISE, "~{0}"),
    ("not", "pred", "!{0}"),
    ("shl", BITWISE, "{1} >= {n} ? 0 : {0} << {1}"),
    ("shr", f"{BITWISE}|{INTEGER}", "{1} >= {n} ? {0} >> ({n} - 1) >> 1 : {0} >> {1}"),
    ("selp", f"{INTEGER}|{FLOAT}|{BITWISE}", "{2} ? {0} : {1}"),
    ("cvta.global", "u64", "{0}"),
    ("cvta.to.global", "u64", "{0}"),
    ("cvta.shared", "u64", "{0} + SHARED_WINDOW"),
    ("cvta.to.shared", "u64", "{0} - SHARED_WINDOW"),
    ("cvta.local", "u64", "{0} + LOCAL_WINDOW"),
    ("cvta.to.local", "u64", "{0} - LOCAL_WINDOW"),
    ("mul.wide", "s(?:16|32)", "(s64){0} * {1}"),
    ("mul.wide", "u(?:16|32)", "(u64){0} * {1}"),
    ("setp.eq", f"{INTEGER}|{FLOAT}|{BITWISE}", "{0} == {1}"),
    ("setp.ne", f"{INTEGER}|{FLOAT}|{BITWISE}", "{0} < {1} || {0} > {1}"),
    ("setp.equ", FLOAT, "!({0} < {1} || {0} > {1})"),
    ("setp.neu", FLOAT, "{0} != {1}"),
    ("setp.num", FLOAT, "!isunordered({0}, {1})"),
    ("setp.nan", FLOAT, "isunordered({0}, {1})"),
]
for name, unsigned, sign, opposite in ("lt", "lo", "<", ">="), ("le", "ls", "<=", ">"), ("gt", "hi", ">", "<="), ("ge", "hs", ">=", "<"):
    ARITHMETIC += [
        (f"setp.{name}", f"{INTEGER}|{FLOAT}", f"{{0}} {sign} {{1}}"),
        (f"setp.{unsigned}", "u(?:16|32|64)", f"{{0}} {sign} {{1}}"),
        (f"setp.{name}u", FLOAT, f"!({{0}} {opposite} {{1}})"),
    ]

ODD_OPERANDS = {("shl", 1): "u32", ("shr", 1): "u32", ("selp", 2): "pred"}
TO_WHOLE = {"rni": "nearbyint", "rzi": "trunc", "rmi": "floor", "rpi": "ceil"}


def translate(instruction: Instruction, operands: Operands) -> str:
    if not instruction.suffixes or instruction.suffixes[-1] not in BITS:
        raise Invalid("unknown instruction")
    return {"ld": access, "st": access, "cvt": convert}.get(instruction.name, arithmetic)(instruction, operands)


def arithmetic(instruction: Instruction, operands: Operands) -> str:
    *modifiers, kind = instruction.suffixes
    spelling = ".".join([instruction.name, *modifiers])
    template = next((c for name, kinds, c in ARITHMETIC if name == spelling and re.fullmatch(kinds, kind)), None)
    if template is None:
        raise Invalid("unknown instruction")
    expect(instruction, 1 + len(set(re.findall(r"\{\d\}", template))))
    target, *sources = instruction.operands
    values = [f"({operands.read(text, ODD_OPERANDS.get((spelling, index), kind))})" for index, text in enumerate(sources)]
    result = "pred" if instruction.name == "setp" else f"{kind[0]}{2 * BITS[kind]}" if spelling == "mul.wide" else kind
    return operands.write(target, result, template.format(*values, t=kind, n=BITS[kind]))


def convert(instruction: Instruction, operands: Operands) -> str:
    expect(instruction, 2)
    if len(instruction.suffixes) < 2 or not all(re.fullmatch(f"[su]8|{INTEGER}|{FLOAT}", kind) for kind in instruction.suffixes[-2:]):
        raise Invalid("unknown conversion")
    *modifiers, target, source = instruction.suffixes
    rounding, value = ".".join(modifiers), operands.read(instruction.operands[1], source, may_be_wider=True)
    if source[0] == "f" and rounding in TO_WHOLE and target == source:
        value = f"{TO_WHOLE[rounding]}({value})"
    elif source[0] == "f" and rounding in TO_WHOLE and target[0] != "f":
        bits = BITS[target]
        low, high = (-(1 << bits - 1), (1 << bits - 1) - 1) if target[0] == "s" else (0, (1 << bits) - 1)
        lost = 1 << bits - 1 if source == "f64" or bits == 64 else 0
        value = f"saturated({target}, {TO_WHOLE[rounding]}({value}), {low}ull, {high}ull, {lost}ull)"
    elif source[0] == "f" != target[0] or rounding != ("rn" if target[0] == "f" and (source[0] != "f" or source > target) else ""):
        raise Invalid("unknown rounding for this conversion")
    return operands.write(instruction.operands[0], target, value, may_be_wider=True)


def access(instruction: Instruction, operands: Operands) -> str:
    expect(instruction, 2)
    form = re.fullmatch(r"(?:(param|global|shared|local)\.)?(?:v([24])\.)?([bsuf]\d+)", ".".join(instruction.suffixes))
    if not form:
        raise Invalid("unknown instruction")
    space, count, kind, stores = form[1] or "generic", int(form[2] or 1), form[3], instruction.name == "st"
    listed, place = instruction.operands[::-1] if stores else instruction.operands
    values, size = [value.strip() for value in listed.strip("{}").split(",")], count * BITS[kind] // 8
    if len(values) != count or size > 16:
        raise Invalid("bad vector")
    base, offset = operands.address(place)
    if space == "param":
        own, start, length = operands.kernel.variables.get(base, ("", 0, 0))
        if stores or own != "param" or not 0 <= offset <= length - size or (start + offset) % size:
            raise Invalid("bad access to a parameter")
        pointer = f"block->parameters + {start + offset}"
    else:
        address = f"{operands.read(base, 'u64')} + {offset}"
        pointer = f"locate(block, thread, {space.upper()}, {address}, {size}, {int(stores)}, {instruction.line})"
    moves = [
        f"at[{index}] = {operands.read(value, kind, True)};" if stores else operands.write(value, kind, f"at[{index}]", True)
        for index, value in enumerate(values)
    ]
    return f"{{ {kind} *at = ({kind} *)({pointer}); {' '.join(moves)} }}"


def expect(instruction: Instruction, count: int) -> None:
    if len(instruction.operands) != count:
        raise Invalid(f"expected {count} operands")


def kinds(instruction: Instruction) -> list[str]:
    """The counters in kernel.h that an instruction adds to."""
    name, suffixes = instruction.name, instruction.suffixes
    if name in ("ld", "st"):
        space = "SHARED" if "shared" in suffixes else "GLOBAL"
        return [] if {"param", "local"} & set(suffixes) else [f"{space}_{'LOADS' if name == 'ld' else 'STORES'}"]
    found = ["BARRIERS"] if name == "bar" else ["DIVISIONS"] if name in ("div", "rem", "rcp", "sqrt") else []
    if name not in ("mov", "selp", "neg", "abs"):  # Hardware does these without its floating-point units.
        found += ["FP64"] if "f64" in suffixes else ["FP32"] if "f32" in suffixes else []
    return found
