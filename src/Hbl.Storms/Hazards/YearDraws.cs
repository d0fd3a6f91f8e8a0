using System.Numerics;

namespace Hbl.Storms.Hazards;

/// <summary>
/// Resamplings of a record: each draws as many whole years as the record has, empty ones too. The seed is fixed, and every place
/// has the same draws, so an interval repeats exactly and is smooth on a map.
/// </summary>
internal sealed class YearDraws
{
    /// <summary>A multiple of every vector's width.</summary>
    public const int Count = 320;

    private const int Seed = 1;

    public YearDraws(int years)
    {
        var random = new Random(Seed);
        int lanes = Vector<float>.Count;
        Blocks = [.. Enumerable.Range(0, Count / lanes).Select(_ => new float[years * lanes])];
        for (int draw = 0; draw < Count; draw++)
        {
            for (int pick = 0; pick < years; pick++)
                Blocks[draw / lanes][random.Next(years) * lanes + draw % lanes]++;
        }
    }

    /// <summary>For a vector of draws at a time: how often each of them picked each year, by year and then lane.</summary>
    public float[][] Blocks { get; }
}
