using System.Runtime.CompilerServices;
using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Tests;

internal static class Reals
{
    public static double Value(this Real64 number) => Unsafe.BitCast<Real64, double>(number);

    /// <summary>The order of convergence between a count of intervals and twice as many.</summary>
    public static double Order(Func<int, double> error, int count) => Math.Log2(error(count) / error(2 * count));
}
