using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hbl.Storms.Hazards;

/// <summary>
/// Block-bootstrap samples of a record: each draws as many whole years as the record has, with replacement, empty ones too. The
/// seed is fixed, and every place has the same samples, so an interval repeats exactly and is smooth on a map.
/// </summary>
internal sealed class YearDraws
{
    /// <summary>A multiple of four vectors, whatever their width.</summary>
    public const int Count = 320;

    private const int Seed = 1;

    /// <summary>By year and then sample.</summary>
    private readonly float[] picks;

    public YearDraws(int years)
    {
        var random = new Random(Seed);
        picks = new float[years * Count];
        for (int draw = 0; draw < Count; draw++)
        {
            for (int pick = 0; pick < years; pick++)
                picks[random.Next(years) * Count + draw]++;
        }
    }

    /// <summary>How often each sample drew a year.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Vector<float>> PicksOf(int year) =>
        MemoryMarshal.Cast<float, Vector<float>>(picks.AsSpan(year * Count, Count));
}
