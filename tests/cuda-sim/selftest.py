"""Tests the simulator on small kernels with known answers and known faults. Run it under `run check=1`."""
import math
import struct
import sys
import threading
from ctypes import CDLL, byref, c_size_t, c_void_p, create_string_buffer, pointer

cuda = CDLL("libcuda.so.1")
THREADS = 64
MODULE = """.version 7.0
.target sm_50
.address_size 64
.visible .entry test(.param .b64 out)
{
    .shared .align 8 .b8 tile[%d];
    .local .align 8 .b8 own[8];
    .reg .pred %%p<2>; .reg .b32 %%r<3>; .reg .b64 %%rd<5>; .reg .f64 %%fd<3>;
    ld.param.b64 %%rd0, [out]; mov.b32 %%r0, %%tid.x; mul.wide.u32 %%rd1, %%r0, 8; add.u64 %%rd0, %%rd0, %%rd1;
    mov.b64 %%rd2, tile; add.u64 %%rd2, %%rd2, %%rd1; cvt.rn.f64.u32 %%fd0, %%r0; setp.eq.s32 %%p0, %%r0, 0;
    %s
    st.global.f64 [%%rd0], %%fd0;
}
"""
NAN, ONE, TWO_AND_A_HALF = "0d7FF8000000000000", "0d3FF0000000000000", "0d4004000000000000"
SWAP = "st.shared.f64 [%rd2], %fd0; {} xor.b64 %rd3, %rd2, 8; ld.shared.f64 %fd0, [%rd3];"
THROUGH_INTEGER = "cvt.{}.s32.f64 %r1, {}; cvt.rn.f64.s32 %fd0, %r1;"
COMPARE = f"setp.{{}}.f64 %p1, {NAN}, {ONE}; selp.f64 %fd0, {ONE}, %fd0, %p1;"

# A float is what thread 0 must store; an int is the error that must come.
CASES = [
    ("a barrier orders shared memory", SWAP.format("bar.sync 0;"), 1.0),
    ("local memory, by a generic address", "mov.b64 %rd3, own; cvta.local.u64 %rd3, %rd3; st.f64 [%rd3], %fd0; "
     "bar.sync 0; ld.local.f64 %fd0, [own];", 0.0),
    ("new memory is NaN", "ld.global.f64 %fd0, [%rd0];", math.nan),
    ("max drops a NaN", f"max.f64 %fd0, {ONE}, {NAN};", 1.0),
    ("ne is false for a NaN", COMPARE.format("ne"), 0.0),
    ("leu is true for a NaN", COMPARE.format("leu"), 1.0),
    ("rni rounds to even", THROUGH_INTEGER.format("rni", TWO_AND_A_HALF), 2.0),
    ("rpi rounds up", THROUGH_INTEGER.format("rpi", TWO_AND_A_HALF), 3.0),
    ("conversion saturates", THROUGH_INTEGER.format("rzi", "0d7FE0000000000000"), 2.0**31 - 1),
    ("fma rounds once", "fma.rn.f64 %fd0, 0d3FF0000000000001, 0d3FEFFFFFFFFFFFFE, 0dBFF0000000000000;", -(2.0**-104)),
    ("a missing barrier", SWAP.format(""), 719),
    ("two barriers", "@%p0 bra other; bar.sync 0; bra done;\nother: bar.sync 0; done:", 719),
    ("a race in global memory", "sub.u64 %rd0, %rd0, %rd1;", 719),
    ("past global memory", "ld.global.f64 %fd0, [%rd0+512];", 700),
    ("past shared memory", "ld.shared.f64 %fd0, [%rd2+512];", 700),
    ("misaligned", "ld.shared.f64 %fd0, [tile+4];", 716),
    ("an unknown instruction", "sin.approx.f64 %fd0, %fd0;", 218),
    ("a register of the wrong type", "add.f64 %fd0, %fd0, %r0;", 218),
]


def outcome(body: str = "", threads: int = THREADS, shared: int = 8 * THREADS) -> float:
    context, module, function, memory = (c_void_p() for _ in range(4))
    first = create_string_buffer(8)
    error = (
        cuda.cuCtxCreate_v2(byref(context), 0, 0)
        or cuda.cuModuleLoadData(byref(module), (MODULE % (shared, body)).encode())
        or cuda.cuModuleGetFunction(byref(function), module, b"test")
        or cuda.cuMemAlloc_v2(byref(memory), c_size_t(8 * THREADS))
        or cuda.cuLaunchKernel(function, 1, 1, 1, threads, 1, 1, 0, None, byref(pointer(memory)), None)
        or cuda.cuMemcpyAsync(first, memory, c_size_t(8), None)
    )
    return int(error) or float(struct.unpack("d", first.raw)[0])


def from_another_thread() -> int:
    results: list[int] = []
    thread = threading.Thread(target=lambda: results.append(cuda.cuCtxSynchronize()))
    thread.start()
    thread.join()
    return results[0]


cuda.cuInit(0)
results = [(name, outcome(body), expected) for name, body, expected in CASES] + [
    ("too many threads", outcome(threads=1025), 1),
    ("too much shared memory", outcome(shared=48 * 1024 + 8), 218),
    ("no current context", from_another_thread(), 201),
]
failures = [f"{name}: {found}, not {expected}" for name, found, expected in results if repr(found) != repr(expected)]
print(*failures, f"{len(results) - len(failures)} passed, {len(failures)} failed", sep="\n")
sys.exit(bool(failures))
