using System.Runtime.CompilerServices;
using Hbl.Model;
using Hbl.Storms.Fields;

namespace Hbl.Storms.Hazards;

/// <summary>
/// Sheets that one search for a storm's peaks serves. A mean wind over any surface is a fixed multiple of the sea's, so sheets
/// that differ in surface, and lie within one window of the lattice, share a search over the sea. Any other sheet is alone.
/// </summary>
internal sealed class SheetGroup
{
    private readonly Part[] parts;

    /// <summary>The window over the sea; null for a sheet that is alone.</summary>
    private readonly PeakMap? sea;

    public SheetGroup(Sheet alone) => parts = [new(alone, 0, 0, [])];

    public SheetGroup(IReadOnlyList<PooledSheet> sheets, Lattice lattice, IReadOnlyList<double> heights)
    {
        var all = sheets.Select(sheet => sheet.Window).Aggregate((union, next) => union.Union(next));
        sea = lattice.Map(all, heights.Count, MixingLength.Sea);
        Part PartOf(PooledSheet sheet)
        {
            double[] factors = [.. heights.Select(height => TerrainFactor.At(height, sheet.Floors.Surface))];
            return new(sheet, sheet.Window.South - all.South, sheet.Window.West - all.West, factors);
        }

        parts = [.. sheets.Select(PartOf)];
    }

    /// <summary>Its one sheet, if that is a site whose peaks are found to the minute; else null.</summary>
    public Sheet? Site => parts is [{ Sheet.IsSite: true } only] ? only.Sheet : null;

    /// <summary>The speeds that a storm must pass to count on some sheet. Do not change them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PeakMap Floors()
    {
        if (sea is null)
            return parts[0].Sheet.Floors;
        float[] floors = new float[sea.Values.Length];
        Array.Fill(floors, float.MaxValue);
        foreach (var (sheet, first, firstShared, length, factor) in Rows())
        {
            // The division may round up, so the floor is lowered by one unit in the last place. NaN is the least of all.
            for (int column = 0; column < length; column++)
            {
                float own = sheet.Floors.Values[first + column];
                float floor = own == float.MaxValue ? own : float.BitDecrement((float)(own / factor));
                floors[firstShared + column] = Math.Min(floors[firstShared + column], floor);
            }
        }

        return sea.WithValues(sea.HeightCount, floors);
    }

    /// <summary>Lists the peaks that pass their sheets' floors.</summary>
    /// <param name="floors">What <see cref="Floors"/> gave.</param>
    /// <param name="speeds">A copy of that, raised by a storm.</param>
    /// <param name="found">The list.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect(float[] floors, float[] speeds, List<FoundPeak> found)
    {
        foreach (var (sheet, first, firstShared, length, factor) in Rows())
        {
            for (int column = 0; column < length; column++)
            {
                float raised = speeds[firstShared + column];
                float speed = (float)(factor * raised);
                bool isStorms = !float.IsNaN(raised) && !(raised <= floors[firstShared + column]);
                if (isStorms && !(speed <= sheet.Floors.Values[first + column]))
                    found.Add(new(sheet, first + column, speed));
            }
        }
    }

    /// <summary>Each run of a sheet's cells that is also a run in the shared window, with its terrain factor.</summary>
    private IEnumerable<(Sheet Sheet, int First, int FirstShared, int Length, double Factor)> Rows()
    {
        if (sea is null)
        {
            yield return (parts[0].Sheet, 0, 0, parts[0].Sheet.Floors.Values.Length, 1);
            yield break;
        }

        foreach (var part in parts)
        {
            var own = part.Sheet.Floors;
            for (int height = 0; height < own.HeightCount; height++)
            {
                for (int row = 0; row < own.Latitudes.Count; row++)
                {
                    int firstShared = sea.PlaceOf(height, part.Row + row, part.Column);
                    yield return (
                        part.Sheet,
                        own.PlaceOf(height, row, 0),
                        firstShared,
                        own.Longitudes.Count,
                        part.Factors[height]
                    );
                }
            }
        }
    }

    /// <summary>A sheet, with its corner in the shared window, and its terrain factor at each height.</summary>
    private sealed record Part(Sheet Sheet, int Row, int Column, double[] Factors);
}
