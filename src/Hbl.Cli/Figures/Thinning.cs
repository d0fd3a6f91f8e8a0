namespace Hbl.Cli.Figures;

/// <summary>Picks evenly from more things than a picture has room for.</summary>
internal static class Thinning
{
    /// <summary>The stride that leaves at most <paramref name="most"/> items.</summary>
    public static int Stride(int count, int most) => (count + most - 1) / most;

    public static List<T> AtMost<T>(this IReadOnlyCollection<T> all, int most) =>
        [.. all.Where((_, index) => index % Stride(all.Count, most) == 0)];
}
