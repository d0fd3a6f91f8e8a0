"""Reads PTX text into kernels, and refuses whatever it does not know."""
import re
from dataclasses import dataclass, field

BITS = {kind + str(bits): bits for kind in "bsu" for bits in (8, 16, 32, 64)} | {"f32": 32, "f64": 64, "pred": 1}
VARIABLE = re.compile(r"\.(param|shared|local)\s+(?:\.align\s+(\d+)\s+)?\.(\w+)\s+([\w$]+)(?:\[(\d+)\])?")
HEADER = re.compile(r"\s*\.version\s+(\d+)\.(\d+)\s+\.target\s+sm_(\d+)\s+\.address_size\s+64\s*")
ENTRY = re.compile(r"(?:\.visible\s+)?\.entry\s+(\w+)\s*\(([^)]*)\)\s*\{(.*?)\n\s*\}\s*", re.S)
STATEMENT = re.compile(r"\s*(?:([\w$]+):|([^;]+);)")


class Invalid(Exception):
    """The module cannot be loaded."""


@dataclass
class Instruction:
    line: int
    guard: str
    name: str
    suffixes: list[str]
    operands: list[str]

    def __str__(self) -> str:
        return f"line {self.line}: {'.'.join([self.name, *self.suffixes])} {', '.join(self.operands)}"


@dataclass
class Kernel:
    name: str
    registers: dict[str, str] = field(default_factory=dict)  # name: type
    variables: dict[str, tuple[str, int, int]] = field(default_factory=dict)  # name: (space, offset, size)
    sizes: dict[str, int] = field(default_factory=lambda: {"param": 0, "shared": 0, "local": 0})
    labels: dict[str, int] = field(default_factory=dict)  # name: index in code
    code: list[Instruction] = field(default_factory=list)

    def declare(self, text: str) -> None:
        match = VARIABLE.fullmatch(text.strip())
        if not match or match[3] not in BITS or match[4] in self.variables:
            raise Invalid(f"bad declaration: {text.strip()}")
        space, width = match[1], BITS[match[3]] // 8
        align, size = int(match[2] or width), width * int(match[5] or 1)
        offset = -(-self.sizes[space] // align) * align
        self.variables[match[4]] = space, offset, size
        self.sizes[space] = offset + size

    def add(self, text: str, line: int) -> None:
        if match := re.fullmatch(r"\.reg\s+\.(\w+)\s+(%\w+)<(\d+)>", text):
            if match[1] not in BITS:
                raise Invalid(f"line {line}: unknown type .{match[1]}")
            self.registers |= {f"{match[2]}{index}": match[1] for index in range(int(match[3]))}
        elif match := re.fullmatch(r"(?:@(!?%\w+)\s+)?([a-z][\w.]*)\s*(.*)", text, re.S):
            name, *suffixes = match[2].split(".")
            operands = [operand.strip() for operand in re.findall(r"\s*\{[^}]*\}|[^,]+", match[3])]
            self.code.append(Instruction(line, match[1] or "", name, suffixes, operands))
        else:
            self.declare(text)


def parse(text: str) -> tuple[tuple[int, int], int, list[Kernel]]:
    """Returns the ISA version as (major, minor), the target as 10 major + minor, and the kernels."""
    text = re.sub(r"//.*", "", text)
    header = HEADER.match(text)
    if not header:
        raise Invalid("expected .version, .target and .address_size 64")
    kernels, position = [], header.end()
    while position < len(text):
        entry = ENTRY.match(text, position)
        if not entry:
            raise Invalid("only .entry is known at the top level, not: " + text[position:].splitlines()[0])
        kernels.append(parse_entry(text, entry))
        position = entry.end()
    return (int(header[1]), int(header[2])), int(header[3]), kernels


def parse_entry(text: str, entry: re.Match[str]) -> Kernel:
    kernel = Kernel(entry[1])
    for parameter in filter(str.strip, entry[2].split(",")):
        kernel.declare(parameter)
    position, end = entry.span(3)
    line = 1 + text.count("\n", 0, position)
    while match := STATEMENT.match(text, position, end):
        line += match[0].count("\n")
        position = match.end()
        if match[2]:
            kernel.add(match[2].strip(), line)
        elif match[1] in kernel.labels:
            raise Invalid(f"line {line}: label {match[1]} is defined twice")
        else:
            kernel.labels[match[1]] = len(kernel.code)
    if text[position:end].strip():
        raise Invalid(f"line {line}: unfinished statement")
    kernel.code.append(Instruction(line, "", "ret", [], []))
    return kernel
