namespace Hbl.Cli.Figures;

/// <summary>Picks evenly from more things than a picture has room for.</summary>
internal static class Thinning
{
    /// <summary>The stride that leaves at most <paramref name="max"/> items.</summary>
    public static int Stride(int count, int max) => (count + max - 1) / max;

    public static List<T> AtMost<T>(this IReadOnlyCollection<T> all, int max) =>
        [.. all.Where((_, index) => index % Stride(all.Count, max) == 0)];
}
