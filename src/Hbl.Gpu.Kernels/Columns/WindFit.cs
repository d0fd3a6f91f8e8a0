using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>
/// The polynomial of degree five through the winds of six levels, in levels from the lowest. It is held as their forward
/// differences: w(t) = w0 + t (Δ + (t − 1)/2 (Δ² + (t − 2)/3 (Δ³ + …))).
/// </summary>
internal readonly struct WindFit<T>
    where T : unmanaged, IReal<T>
{
    public const int Levels = 6;

    private readonly Pair<T> lowest;
    private readonly Pair<T> first;
    private readonly Pair<T> second;
    private readonly Pair<T> third;
    private readonly Pair<T> fourth;
    private readonly Pair<T> fifth;

    [MethodImpl(AggressiveInlining)]
    public WindFit(Pair<T> w0, Pair<T> w1, Pair<T> w2, Pair<T> w3, Pair<T> w4, Pair<T> w5)
    {
        lowest = w0;
        first = w1 - w0;
        second = w2 - w1 - first;
        third = (w3 - w0).Plus(3, w1 - w2);
        fourth = (w4 - w1).Plus(3, w2 - w3) - third;
        fifth = (w5 - w0).Plus(5, w1 - w4).Plus(10, w3 - w2);
    }

    [MethodImpl(AggressiveInlining)]
    public Pair<T> At(T t)
    {
        var sum = fourth.Plus(1.0 / 5 * (t - 4), fifth);
        sum = third.Plus(1.0 / 4 * (t - 3), sum);
        sum = second.Plus(1.0 / 3 * (t - 2), sum);
        sum = first.Plus(1.0 / 2 * (t - 1), sum);
        return lowest.Plus(t, sum);
    }
}
