using Hbl.Gpu.Host.Methods;
using Hbl.Model;

namespace Hbl.Gpu.Host.Scans;

/// <summary>
/// Under a K profile a switch may depend on the transient's coarse grid. This marches on the full grid on both sides of each,
/// ever further from it, until the two marches end as they should.
/// </summary>
internal static class FullGridCheck
{
    /// <summary>Without a message, the plain march switches this near.</summary>
    public const double Tolerance = 0.005;

    /// <summary>That, less the width of our bracket and of the plain march's.</summary>
    private const double FirstDistance = Tolerance - 0.0015;

    /// <param name="brackets">Their <see cref="SwitchBracket.Uncertainty"/> is set where the promise does not hold.</param>
    /// <param name="domain">The full grid.</param>
    /// <param name="march">Marches with its transient on that grid.</param>
    public static void Run(IEnumerable<SwitchBracket> brackets, Domain domain, Func<Column[], ColumnResult[]> march)
    {
        var open = brackets.Where(bracket => IsNeeded(bracket, domain)).ToList();
        for (double distance = FirstDistance; open.Count > 0; distance *= 2)
        {
            var sides = march([.. open.SelectMany(bracket => Sides(bracket, distance))]).Chunk(2);
            open = [.. open.Zip(sides).Where(pair => !AreAsExpected(pair.Second)).Select(pair => pair.First)];
            foreach (var bracket in open)
                bracket.Uncertainty = 2 * distance + (bracket.High - bracket.Low);
        }
    }

    private static bool IsNeeded(SwitchBracket bracket, Domain domain)
    {
        if (bracket is not { High: not null, LastPhysical.Column: var column, IsUndecided: false })
            return false;
        var scaled = new ScaledColumn(column, domain, domain.Points);
        return scaled.Map.IsStretched && TransientGrid.Of(scaled, domain).Levels < domain.Points;
    }

    private static Column[] Sides(SwitchBracket bracket, double distance)
    {
        var below = bracket.LastPhysical!.Column with { Decay = bracket.Low!.Value - distance };
        var above = below with { Decay = bracket.High!.Value + distance };
        return [below, above];
    }

    /// <summary>A side that lies beyond the range of the search says nothing against the switch.</summary>
    private static bool AreAsExpected(ColumnResult[] sides)
    {
        bool isPhysicalBelow = sides[0].OriginalResult.Status == ColumnStatus.Physical || sides[0].Column.Decay < 0;
        bool flipsAbove = SwitchBracket.LeavesPhysical(sides[1].OriginalResult) || sides[1].Status == ColumnStatus.Invalid;
        return isPhysicalBelow && flipsAbove;
    }
}
