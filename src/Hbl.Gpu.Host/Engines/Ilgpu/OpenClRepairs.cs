using System.Reflection;
using System.Text.RegularExpressions;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime.OpenCL;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>Works round faults in the OpenCL back end of ILGPU 1.5.3.</summary>
internal static partial class OpenClRepairs
{
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>ILGPU refuses devices without the generic address space, PoCL among them. These kernels do not need it.</summary>
    public static void AllowWithoutGenericAddressSpace(CLDevice device) =>
        typeof(CLCapabilityContext)
            .GetProperty(nameof(CLCapabilityContext.GenericAddressSpace), AnyMember)!
            .SetValue(device.Capabilities, true);

    /// <summary>
    /// ILGPU's barrier fences global memory alone, which lets shared memory race. This fences both, in OpenCL 1.2's words.
    /// </summary>
    public static CLCompiledKernel Patched(CLCompiledKernel kernel)
    {
        string source = GlobalBarrier().Replace(kernel.Source, "barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)");
        if (source.Contains("work_group_barrier", StringComparison.Ordinal))
            throw new InvalidOperationException("ILGPU wrote a barrier in an unknown form, so its fence could not be mended");

        // ILGPU writes a small negative int without its sign, and some compilers then warn on the user's terminal.
        source = UnsignedNegative().Replace(source, "(int)$0u");

        // ILGPU asks for double precision wherever the device has it, even in a kernel that uses none.
        if (!source.Contains("double", StringComparison.Ordinal))
            source = source.Replace("#pragma OPENCL EXTENSION cl_khr_fp64 : enable", "", StringComparison.Ordinal);
        var entryPoint = (SeparateViewEntryPoint)typeof(CompiledKernel).GetProperty("EntryPoint", AnyMember)!.GetValue(kernel)!;
        return new(kernel.Context, entryPoint, kernel.Info, source, kernel.CVersion);
    }

    [GeneratedRegex(@"work_group_barrier\s*\(\s*CLK_GLOBAL_MEM_FENCE\s*\)")]
    private static partial Regex GlobalBarrier();

    [GeneratedRegex(@"(?<![\w.])4294967\d{3}(?![\w.])")]
    private static partial Regex UnsignedNegative();
}
