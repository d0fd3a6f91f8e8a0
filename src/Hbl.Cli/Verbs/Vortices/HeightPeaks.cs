using Hbl.Gpu.Host;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Vortices;

/// <summary>The columns that give a vortex's greatest speed at each of some heights, and the ring on which it lies.</summary>
internal sealed class HeightPeaks(double[] heights)
{
    public Field[] Fields { get; } = [.. heights.Distinct().SelectMany(FieldsAt)];

    public void Write(RowWriter rows, VortexField? field)
    {
        foreach (double height in heights.Distinct())
        {
            int level = Array.IndexOf(heights, height);
            int ring = field is null ? 0 : Enumerable.Range(0, field.Radii.Count).MaxBy(ring => field[ring, level]?.Speed);
            rows.Number(field?[ring, level]?.Speed);
            rows.Number(field?.Radii[ring]);
        }
    }

    private static Field[] FieldsAt(double height)
    {
        string stem = $"peak_{height:0.######}m";
        return
        [
            Field.Number($"{stem}_ms", $"greatest wind speed at {height} m", "m s-1", $"U {height:0.##} m"),
            Field.Number($"{stem}_radius_m", $"radius of the greatest wind speed at {height} m", "m"),
        ];
    }
}
