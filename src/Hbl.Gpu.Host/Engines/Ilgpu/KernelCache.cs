using System.Reflection;
using Hbl.Gpu.Kernels.Lanes;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>Keeps the PTX or OpenCL C that ILGPU makes of each kernel, since making it takes about a second.</summary>
internal sealed class KernelCache(Accelerator accelerator, KernelStore store)
{
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>An OpenCL view is passed as its index and its length, beside its pointer.</summary>
    private const int FieldsOfView = 2;

    /// <summary>The builds of the kernels, of what repairs them, and of their compiler.</summary>
    private static readonly string Version = string.Join(
        ' ',
        Array.ConvertAll([typeof(ILaneRoutine), typeof(KernelCache), typeof(Context)], type => type.Module.ModuleVersionId)
    );

    /// <summary>All that the code depends on in the device; null for one that has no code to keep.</summary>
    private string? Target =>
        accelerator switch
        {
            CudaAccelerator cuda => $"{cuda.Architecture} {cuda.InstructionSet}",
            CLAccelerator openCl => $"{openCl.PlatformName} {openCl.Name} {openCl.CVersion} {openCl.Capabilities.Float64}",
            _ => null,
        };

    public CompiledKernel? Find(MethodInfo method)
    {
        if (Target is null || store.Find(NameOf(method), Version)?.Split('\n', 2) is not [var sharedBytes, var code])
            return null;
        var description = EntryPointDescription.FromExplicitlyGroupedKernel(method);
        var shared = new SharedMemorySpecification(int.Parse(sharedBytes, null), hasDynamicMemory: false);
        var context = accelerator.Context;
        if (accelerator is CLAccelerator openCl)
        {
            object? types = typeof(Context).GetProperty("TypeContext", AnyMember)!.GetValue(context);
            var separate = Make<SeparateViewEntryPoint>(description, shared, KernelSpecialization.Empty, types, FieldsOfView);
            return new CLCompiledKernel(context, separate, null, code, openCl.CVersion);
        }

        return Make<PTXCompiledKernel>(context, new EntryPoint(description, shared, KernelSpecialization.Empty), null, code);
    }

    public void Keep(MethodInfo method, CompiledKernel kernel)
    {
        if (Target is null)
            return;
        var entryPoint = (EntryPoint)typeof(CompiledKernel).GetProperty("EntryPoint", AnyMember)!.GetValue(kernel)!;
        string code = kernel is PTXCompiledKernel ptx ? ptx.PTXAssembly : ((CLCompiledKernel)kernel).Source;
        store.Keep(NameOf(method), Version, Invariant($"{entryPoint.SharedMemory.StaticSize}\n{code}"));
    }

    /// <summary>ILGPU has no public way to make a kernel from its code.</summary>
    private static T Make<T>(params object?[] arguments) =>
        (T)Activator.CreateInstance(typeof(T), AnyMember, null, arguments, null)!;

    private string NameOf(MethodInfo method) =>
        $"{Target} {method.DeclaringType} {method.Name} {string.Join(' ', method.GetGenericArguments().AsEnumerable())}";
}
