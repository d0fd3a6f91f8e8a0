using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>
/// Finds the drivers' libraries. ILGPU asks for libcuda.so and libOpenCL.so, which Linux has only with the development files.
/// </summary>
internal static class DriverLibraries
{
    private static readonly Lazy<bool> Hook = new(() =>
    {
        var context = AssemblyLoadContext.GetLoadContext(typeof(ILGPU.Context).Assembly) ?? AssemblyLoadContext.Default;
        context.ResolvingUnmanagedDll += (_, name) => Load(name);

        // The driver must be loaded first, since a stub would then answer to its name.
        nint driver = Load("cuda");
        if (NativeLibrary.TryLoad("libcuda.so", out nint unversioned) && unversioned != driver)
            TakePrecedence();
        return true;
    });

    public static void OfferToIlgpu() => _ = Hook.Value;

    /// <summary>The handle of a driver's library; 0 if there is none.</summary>
    public static nint Load(string name)
    {
        string[] candidates = name switch
        {
            _ when name.Contains("OpenCL", StringComparison.Ordinal) => ["libOpenCL.so.1"],
            "cuda" or "libcuda" or "libcuda.so" => ["libcuda.so.1", "/usr/lib/wsl/lib/libcuda.so.1", "libcuda.so", "nvcuda"],
            _ => [],
        };
        foreach (string candidate in candidates)
        {
            if (NativeLibrary.TryLoad(candidate, out nint library))
                return library;
        }

        return 0;
    }

    /// <summary>
    /// That event comes only after .NET's own search, which takes the toolkit's stub if its folder is on the path. A resolver
    /// comes first, but an assembly may have only one, so it is set only where there is a stub.
    /// </summary>
    private static void TakePrecedence()
    {
        try
        {
            NativeLibrary.SetDllImportResolver(typeof(ILGPU.Context).Assembly, (name, _, _) => Load(name));
        }
        catch (InvalidOperationException)
        {
            // The program that uses this library has set its own.
        }
    }
}
