using System.Reflection;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime.OpenCL;

namespace Hbl.Gpu.Host;

/// <summary>Works round two faults in the OpenCL back end of ILGPU 1.5.3.</summary>
internal static class OpenClRepairs
{
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>ILGPU refuses devices without the generic address space, PoCL among them. These kernels do not need it.</summary>
    public static void AllowWithoutGenericAddressSpace(CLDevice device) =>
        typeof(CLCapabilityContext).GetProperty(nameof(CLCapabilityContext.GenericAddressSpace), AnyMember)!.SetValue(device.Capabilities, true);

    /// <summary>ILGPU's barrier fences global memory alone, which lets shared memory race. This fences both, in OpenCL 1.2's words.</summary>
    public static CLCompiledKernel WithLocalFences(CLCompiledKernel kernel)
    {
        string source = kernel.Source.Replace(
            "work_group_barrier(CLK_GLOBAL_MEM_FENCE)", "barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)", StringComparison.Ordinal);
        if (source.Contains("work_group_barrier", StringComparison.Ordinal))
            throw new InvalidOperationException("ILGPU wrote a barrier in an unknown form, so its fence could not be mended");
        var entryPoint = (SeparateViewEntryPoint)typeof(CompiledKernel).GetProperty("EntryPoint", AnyMember)!.GetValue(kernel)!;
        return new(kernel.Context, entryPoint, kernel.Info, source, kernel.CVersion);
    }
}
