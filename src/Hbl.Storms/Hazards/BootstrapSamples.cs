using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hbl.Storms.Hazards;

/// <summary>
/// Block-bootstrap samples of a record: each draws as many whole years as the record has, with replacement, empty ones too. The
/// seed is fixed, and every place has the same samples, so an interval repeats exactly and is smooth on a map.
/// </summary>
internal sealed class BootstrapSamples
{
    /// <summary>A multiple of four vectors, whatever their width.</summary>
    public const int Count = 320;

    private const int Seed = 1;

    /// <summary>By year and then sample.</summary>
    private readonly float[] draws;

    public BootstrapSamples(int years)
    {
        var random = new Random(Seed);
        draws = new float[years * Count];
        for (int sample = 0; sample < Count; sample++)
        {
            for (int pick = 0; pick < years; pick++)
                draws[random.Next(years) * Count + sample]++;
        }
    }

    /// <summary>How often each sample drew a year.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Vector<float>> DrawsOf(int year) =>
        MemoryMarshal.Cast<float, Vector<float>>(draws.AsSpan(year * Count, Count));
}
