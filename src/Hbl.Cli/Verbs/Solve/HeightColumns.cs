using Hbl.Gpu.Host;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Solve;

/// <summary>The columns that give each row's wind at some heights.</summary>
internal sealed class HeightColumns(double[] heights)
{
    public Field[] Fields { get; } =
        heights.Distinct().Count() == heights.Length
            ? [.. heights.SelectMany(FieldsAt)]
            : throw new UsageException("--heights has a height twice, which would give two columns one name; give each once");

    public void Write(RowWriter rows, ColumnResult? result)
    {
        for (int index = 0; index < heights.Length; index++)
        {
            var wind = result?.Winds is [_, ..] winds ? winds[index] : null;
            rows.Number(wind?.Speed);
            rows.Number(wind?.Radial);
            rows.Number(wind?.Tangential);
        }
    }

    private static Field[] FieldsAt(double height)
    {
        string suffix = $"{height:0.######}m_ms";
        return
        [
            Field.Number($"speed_{suffix}", $"wind speed at {height} m", "m s-1", $"U {height:0.##} m"),
            Field.Number($"radial_{suffix}", $"radial wind at {height} m, positive outward", "m s-1"),
            Field.Number($"tangential_{suffix}", $"tangential wind at {height} m, positive when cyclonic", "m s-1"),
        ];
    }
}
