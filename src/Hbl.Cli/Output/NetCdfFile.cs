using System.Text;
using PureHDF;

namespace Hbl.Cli;

/// <summary>Writes a summary and its profiles as one NetCDF-4 file, in the HDF5 form that the NetCDF library reads.</summary>
internal static class NetCdfFile
{
    /// <summary>The file is built in memory; these keep it to about a gigabyte.</summary>
    public const int MostRows = 1_000_000,
        MostLevels = 5_000_000;

    public static void Write(Stream target, FieldCells[] summary, FieldCells[] profiles, int levels, Provenance provenance)
    {
        int rows = Math.Max(summary[0].Numbers.Count, summary[0].Texts.Count);
        bool numbered = summary[0].Field == ResultFields.Column;
        var file = new H5File { Attributes = Globals(provenance) };
        string rowName = numbered ? ResultFields.Column.Name : "point";
        List<H5Dataset> axes =
        [
            numbered
                ? Coordinate(rowName, 0, [.. summary[0].Numbers.Select(number => (long)number)], summary[0].Field.Description)
                : Coordinate(rowName, 0, Count(rows), "number of the state"),
        ];
        file[rowName] = axes[0];
        if (profiles.Length > 0)
        {
            axes.Add(Coordinate("level", 1, Count(levels), "number of the level"));
            file["level"] = axes[1];
        }

        HashSet<string> taken = [rowName, "level", .. profiles.Select(cells => cells.Field.Name)];
        foreach (var cells in summary.Skip(numbered ? 1 : 0))
        {
            object data = cells.Field.Kind == FieldKind.Text ? cells.Texts.ToArray() : cells.Numbers.ToArray();
            file[LegalName(cells.Field.Name, taken)] = Variable(data, cells.Field, [(ulong)rows], axes);
        }

        foreach (var cells in profiles.Skip(1))
        {
            file[cells.Field.Name] = Variable(
                Scatter(cells.Numbers, profiles[0].Numbers, rows, levels),
                cells.Field,
                [(ulong)rows, (ulong)levels],
                axes
            );
        }

        file.Write(target);

        // The coordinates were added first, so they lie at the start.
        if (DimensionScaleText.Retype(target, within: 65_536 + sizeof(long) * (rows + levels)) != 2 * axes.Count)
            throw new InvalidOperationException("the NetCDF dimensions were not where they were written.");
    }

    private static long[] Count(int count) => [.. Enumerable.Range(1, count).Select(number => (long)number)];

    // Columns without an answer have no profile rows, and stay at the fill value.
    private static double[] Scatter(List<double> values, List<double> columns, int rows, int levels)
    {
        double[] grid = new double[rows * levels];
        Array.Fill(grid, double.NaN);
        for (int index = 0; index < values.Count; index++)
            grid[((int)columns[index] - 1) * levels + index % levels] = values[index];
        return grid;
    }

    private static Dictionary<string, object> Globals(Provenance provenance)
    {
        Dictionary<string, object> attributes = new()
        {
            ["Conventions"] = "CF-1.8",
            ["title"] = "Wind in the hurricane boundary layer",
            ["source"] = $"hbl {provenance.Verb}",
            ["version"] = App.Version,
            ["method"] = provenance.Method,
            ["device"] = provenance.Device,
        };
        foreach (var (name, value) in provenance.Settings)
        {
            attributes[name] = value is bool truth
                ? truth
                    ? "true"
                    : "false"
                : value;
        }

        return attributes;
    }

    private static H5Dataset Coordinate(string name, int id, long[] values, string description) =>
        new(values)
        {
            Attributes = new()
            {
                ["CLASS"] = DimensionScaleText.Attribute("DIMENSION_SCALE"),
                ["NAME"] = DimensionScaleText.Attribute(name),
                ["_Netcdf4Dimid"] = id,
                ["long_name"] = description,
                ["units"] = "1",
            },
        };

    private static H5Dataset Variable(object data, Field field, ulong[] shape, List<H5Dataset> axes)
    {
        Dictionary<string, object> attributes = new()
        {
            ["long_name"] = field.Description,
            ["_Netcdf4Coordinates"] = Enumerable.Range(0, shape.Length).ToArray(),
            ["DIMENSION_LIST"] = axes.Take(shape.Length).Select(axis => new H5ObjectReference[] { axis }).ToArray(),
        };
        if (field.Kind != FieldKind.Text)
            (attributes["units"], attributes["_FillValue"]) = (field.Units ?? "1", new[] { double.NaN });
        return new(data, fileDims: shape) { Attributes = attributes };
    }

    private static string LegalName(string name, HashSet<string> taken)
    {
        var legal = new StringBuilder(
            string.Concat(name.Take(100).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'))
        );
        while (!char.IsAsciiLetter(legal[0]) || !taken.Add(legal.ToString()))
            legal.Insert(0, "input_");
        return legal.ToString();
    }
}
