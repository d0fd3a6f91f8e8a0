using Hbl.Cli.Figures;
using Hbl.Cli.Runs;

namespace Hbl.Cli.Cases;

/// <summary>The plane of a sweep of two parameters, on which a picture gives each case a cell.</summary>
internal sealed class SweepPlane
{
    /// <summary>A longer axis is thinned evenly.</summary>
    private const int MaxCells = 200;

    private readonly Parameter[] swept;
    private readonly long slowStride;
    private readonly long fastStride;
    private readonly long fastCount;

    private SweepPlane(ParameterSweep sweep)
    {
        swept = sweep.Swept;
        fastCount = sweep.CountOf(swept[1]);
        slowStride = Thinning.Stride((int)sweep.CountOf(swept[0]), MaxCells);
        fastStride = Thinning.Stride((int)fastCount, MaxCells);
    }

    /// <summary>Null unless flags alone sweep two parameters in one run, each over a minimum number of values.</summary>
    public static SweepPlane? Of(CaseSource source, RunRequest request, int minValues)
    {
        var sweep = source.Sweep;
        bool isPlane =
            source.Table is null && sweep.Swept.Length == 2 && sweep.Swept.All(each => sweep.CountOf(each) >= minValues);
        return isPlane && request is { Plot: not null, Shard.Count: 1 } ? new(sweep) : null;
    }

    /// <summary>Whether a case, by its number from 1, has a cell.</summary>
    public bool Shows(long number) => (number - 1) / fastCount % slowStride == 0 && (number - 1) % fastCount % fastStride == 0;

    /// <summary>A panel of one value for each case, with the longer axis across. A cell without a value stays white.</summary>
    /// <param name="title">What the values are.</param>
    /// <param name="cells">The cases, with their values.</param>
    /// <param name="style">Says how they are coloured.</param>
    public Panel Panel(string title, IReadOnlyList<(Case Given, double? Value)> cells, Func<Shading, Shading> style)
    {
        var axes = swept.Select(parameter => new PlaneAxis(parameter, cells.Select(cell => cell.Given)));
        var longerFirst = axes.OrderByDescending(axis => axis.Count).ToList();
        var across = longerFirst[0];
        var up = longerFirst[1];
        double[,] values = new double[up.Count, across.Count];
        for (int cell = 0; cell < values.Length; cell++)
            values[cell / across.Count, cell % across.Count] = double.NaN;
        foreach (var (given, value) in cells)
            values[up.IndexOf(given), across.IndexOf(given)] = value ?? double.NaN;

        var shading = new Shading(values, across.Start, across.End, up.Start, up.End, "") { HasCells = true, IsZoomed = true };
        return new(title, across.Label, up.Label, [])
        {
            Shading = style(shading),
            XTicks = across.Ticks,
            YTicks = up.Ticks,
        };
    }
}
