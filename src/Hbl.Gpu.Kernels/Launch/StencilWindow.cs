using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Stencils;

namespace Hbl.Gpu.Kernels.Launch;

/// <summary>
/// Slides up one component of a strip, so that each difference is taken once; ILGPU would not find the repeats. Once it has taken
/// seven levels, it gives the derivatives at the middle one of the last seven.
/// </summary>
internal struct StencilWindow<T>(T epsilon)
    where T : unmanaged, IReal<T>
{
    // The last value, the last two first differences, and the second difference between those.
    private T last;
    private T lowerDifference;
    private T upperDifference;
    private T secondDifference;

    private Face below;
    private Face above;

    /// <summary>h² w_ss.</summary>
    public readonly T Curvature => above.Flux - below.Flux;

    public void Take(T next)
    {
        below = above;
        above.Across = lowerDifference;
        above.S0 = below.S1;
        above.S1 = secondDifference;
        above.T0 = below.T1;
        above.T1 = below.T2;

        lowerDifference = upperDifference;
        upperDifference = next - last;
        last = next;
        secondDifference = upperDifference - lowerDifference;
        above.T2 = secondDifference - above.S1;

        above.Weights = WenoWeights<T>.ByDivision(above.T0, above.S0, above.T1, above.S1, above.T2, epsilon);
        above.Flux = Weno6.Weighted(above.Across, above.T0, above.T1, above.T2, above.Weights);
    }

    /// <summary>
    /// h w_s. WENO5's five differences are those of the face below the level, or those of the face above it in reverse, so its
    /// weights are that face's too.
    /// </summary>
    public readonly T Slope(Mask<T> downward) =>
        Weno5.Weighted(
            T.Select(downward, above.Across, below.Across),
            T.Select(downward, -above.S1, below.S0),
            T.Select(downward, -above.S0, below.S1),
            T.Select(downward, above.T2 - above.T1, below.T0 - below.T1),
            T.Select(downward, above.T1 - above.T0, below.T1 - below.T2),
            WenoWeights<T>.Select(downward, above.Weights.Mirrored, below.Weights)
        );

    /// <summary>The stencil of the face between two levels, in the symbols of <see cref="WenoWeights{T}"/>.</summary>
    private struct Face
    {
        public T Across;
        public T S0;
        public T S1;
        public T T0;
        public T T1;
        public T T2;
        public T Flux;
        public WenoWeights<T> Weights;
    }
}
