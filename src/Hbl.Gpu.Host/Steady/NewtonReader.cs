using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hbl.Gpu.Host;

/// <summary>Receives one solved column. The spans last only for the call.</summary>
internal delegate void NewtonSink(int index, Ending ending, ReadOnlySpan<double> u, ReadOnlySpan<double> v);

/// <summary>Takes solved columns out of a device's interleaved slots.</summary>
internal sealed class NewtonReader<TScalar>(int levels, NewtonSink sink)
    where TScalar : INumberBase<TScalar>
{
    private readonly double[] radial = new double[levels],
        tangential = new double[levels];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int index, ReadOnlySpan<TScalar> slots, int stride)
    {
        double[] u = radial,
            v = tangential;
        for (int level = 0, slot = new NewtonLayout(levels).Wind * stride; level < u.Length; level++, slot += 2 * stride)
            (u[level], v[level]) = (double.CreateTruncating(slots[slot]), double.CreateTruncating(slots[slot + stride]));

        var ending = new Ending(
            (Outcome)int.CreateTruncating(slots[NewtonLayout.Outcome * stride]),
            int.CreateTruncating(slots[NewtonLayout.Steps * stride]),
            double.CreateTruncating(slots[NewtonLayout.Residual * stride])
        );
        sink(index, ending, u, v);
    }
}
