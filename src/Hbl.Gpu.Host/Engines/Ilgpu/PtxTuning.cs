using System.Reflection;
using Hbl.Gpu.Kernels.Launch;
using Hbl.Gpu.Kernels.Numbers;
using ILGPU.Backends;
using ILGPU.Backends.PTX;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>
/// Gives the strip kernel, which only picks a column's branch, the hardware's own division and square root. They err in the last
/// two bits and take two instructions, where the exact ones take ten and a branch. ILGPU's fast mode would do so in every kernel,
/// and would leave a reciprocal in double precision only twenty bits.
/// </summary>
internal static class PtxTuning
{
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static PTXCompiledKernel Tuned(PTXCompiledKernel kernel, MethodInfo method)
    {
        if (method.DeclaringType != typeof(StripKernel<Real32>) || method.Name != nameof(StripKernel<>.March))
            return kernel;
        string code = kernel
            .PTXAssembly.Replace("div.rn.f32", "div.approx.ftz.f32", StringComparison.Ordinal)
            .Replace("sqrt.rn.f32", "sqrt.approx.ftz.f32", StringComparison.Ordinal);
        object? entryPoint = typeof(CompiledKernel).GetProperty("EntryPoint", AnyMember)!.GetValue(kernel);
        object?[] parts = [kernel.Context, entryPoint, kernel.Info, code];
        return (PTXCompiledKernel)Activator.CreateInstance(typeof(PTXCompiledKernel), AnyMember, null, parts, null)!;
    }
}
