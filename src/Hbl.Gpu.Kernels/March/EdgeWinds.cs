using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;
using Hbl.Gpu.Kernels.Stencils;

namespace Hbl.Gpu.Kernels.March;

/// <summary>The wind at the ground and at the top, from the boundary conditions and the six levels next to each.</summary>
internal static class EdgeWinds<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>The drag is that of <see cref="MarchLayout.Drag"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Ground(in EdgeStencil<T> radial, in EdgeStencil<T> tangential, bool slips, T drag)
    {
        if (!slips)
            return new(0, -1);
        return SurfaceDrag<T>.Balance(drag * (1 / EdgeStencil<T>.SlopeWeight), new(radial.Level, tangential.Level));
    }

    /// <summary>The slope is that of <see cref="MarchLayout.TopSlope"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Top(in EdgeStencil<T> radial, in EdgeStencil<T> tangential, bool held, T slope, T gradientExcess)
    {
        if (held)
            return new(0, gradientExcess);
        return new(radial.Level, T.MulAdd(1 / EdgeStencil<T>.SlopeWeight, slope, tangential.Level));
    }
}
