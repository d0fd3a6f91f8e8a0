using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Stencils;

/// <summary>
/// The six levels next to the ground or the top, and the polynomial of degree six through them and the edge.
/// <code>
///    ghosts    edge   levels inward
///    ○    ○     ●     ●   ●   ●   ●   ●   ●
///   −2   −1     0     1   2   3   4   5   6
/// </code>
/// Values are held as differences from level 1, so that the large weights do not magnify rounding.
/// </summary>
internal readonly struct EdgeStencil<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>The inward slope at the edge is (<see cref="Level"/> − w0) times this, over h.</summary>
    public const double SlopeWeight = 49.0 / 20;

    /// <summary>The value at the edge that makes the slope there zero.</summary>
    public readonly T Level;

    private readonly T first;
    private readonly T nearGhost;
    private readonly T farGhost;

    [MethodImpl(AggressiveInlining)]
    public EdgeStencil(T w1, T w2, T w3, T w4, T w5, T w6)
    {
        T d2 = w2 - w1;
        T d3 = w3 - w1;
        T d4 = w4 - w1;
        T d5 = w5 - w1;
        T d6 = w6 - w1;
        first = w1;
        Level =
            T.MulAdd(-450.0 / 147, d2, T.MulAdd(400.0 / 147, d3, w1))
            + T.MulAdd(-225.0 / 147, d4, T.MulAdd(72.0 / 147, d5, -10.0 / 147 * d6));
        nearGhost = T.MulAdd(35, d2 - d3, T.MulAdd(21, d4, T.MulAdd(-7, d5, d6)));
        farGhost = T.MulAdd(210, d2, -224 * d3) + T.MulAdd(140, d4, T.MulAdd(-48, d5, 7 * d6));
    }

    [MethodImpl(AggressiveInlining)]
    public T NearGhost(T edge) => first + T.MulAdd(7, edge - first, nearGhost);

    [MethodImpl(AggressiveInlining)]
    public T FarGhost(T edge) => first + T.MulAdd(28, edge - first, farGhost);
}
