using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hbl.Storms.Hazards;

/// <summary>
/// One end of a bootstrap interval. All the samples go down a pool's peaks together, and add up their years' weights.
/// </summary>
/// <param name="peaks">From the strongest down.</param>
/// <param name="samples">The bootstrap samples.</param>
/// <param name="quantileRank">The quantile is the rank at which this many samples have the wanted weight.</param>
internal sealed class BootstrapQuantile(ArraySegment<PooledPeak> peaks, BootstrapSamples samples, int quantileRank)
{
    private const int LongestStride = 32;

    /// <summary>Sums that are kept in registers together.</summary>
    private const int VectorsPerBlock = 4;

    private float[] totals = new float[BootstrapSamples.Count];
    private float[] trial = new float[BootstrapSamples.Count];
    private int passed;

    /// <summary>The first rank with that weight, or the number of peaks if none has it. Ask for rising weights.</summary>
    public int Reaching(float wanted)
    {
        for (int stride = LongestStride; stride > 0; stride /= 2)
        {
            while (passed + stride <= peaks.Count && CountSamplesWith(wanted, peaks.AsSpan(passed, stride)) < quantileRank)
            {
                (totals, trial) = (trial, totals);
                passed += stride;
            }
        }

        return passed;
    }

    private static Span<Vector<float>> Vectors(Span<float> numbers) => MemoryMarshal.Cast<float, Vector<float>>(numbers);

    /// <summary>How many samples would have a weight after some more peaks. Their totals are left in the trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountSamplesWith(float wanted, ReadOnlySpan<PooledPeak> more)
    {
        var before = Vectors(totals);
        var after = Vectors(trial);
        for (int block = 0; block < before.Length; block += VectorsPerBlock)
        {
            var first = before[block];
            var second = before[block + 1];
            var third = before[block + 2];
            var fourth = before[block + 3];
            foreach (ref readonly var peak in more)
            {
                var draws = samples.DrawsOf(peak.Year).Slice(block, VectorsPerBlock);
                var weight = new Vector<float>(peak.Weight);
                first += weight * draws[0];
                second += weight * draws[1];
                third += weight * draws[2];
                fourth += weight * draws[3];
            }

            after[block] = first;
            after[block + 1] = second;
            after[block + 2] = third;
            after[block + 3] = fourth;
        }

        // A comparison gives −1 in each lane where it holds.
        var counts = Vector<int>.Zero;
        foreach (var total in after)
            counts -= Vector.GreaterThanOrEqual(total, new(wanted));
        return Vector.Sum(counts);
    }
}
