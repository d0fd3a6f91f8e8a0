using System.Runtime.InteropServices;
using Hbl.Cli.Runs;
using Hbl.Cli.Winds;
using Hbl.Storms;
using Hbl.Tables.NetCdf;
using Hbl.Tables.Reading;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>A map of peak winds as a CF NetCDF grid.</summary>
internal sealed record MapFile(PeakMap Map, StormOptions Options, Provenance Provenance) : IWholeResult
{
    /// <summary>Writes the whole file, and gives its record, whose header is all that comes before the speeds.</summary>
    public FileRecord Write(string path)
    {
        static NetCdfVariable Axis(string name, string standard, string units, string axis, int length) =>
            new(
                name,
                NetCdfType.Double,
                [],
                [("long_name", standard), ("standard_name", standard), ("units", units), ("axis", axis)]
            )
            {
                Length = length,
            };
        NetCdfVariable[] axes =
        [
            Axis(ResultFields.Height.Name, "height", "m", "Z", Map.HeightCount),
            Axis("lat", "latitude", "degrees_north", "Y", Map.Latitudes.Count),
            Axis("lon", "longitude", "degrees_east", "X", Map.Longitudes.Count),
        ];
        axes[0].Attributes.Add(("positive", "up"));
        var earth = new NetCdfVariable(
            "crs",
            NetCdfType.Int,
            [],
            [
                ("grid_mapping_name", "latitude_longitude"),
                ("semi_major_axis", 6378137.0),
                ("inverse_flattening", 298.257223563),
                ("longitude_of_prime_meridian", 0.0),
            ]
        );
        var field = ResultFields.Speed with { Description = $"greatest {StormFields.Period(Options)} mean wind speed" };
        string comment =
            $"Over {StormFields.Describe(Map.Surface)} everywhere: the map knows no coast and no terrain. "
            + "Points that no storm came within range of are missing.";
        var speeds = new NetCdfVariable(
            field.Name,
            NetCdfType.Float,
            axes,
            [.. field.Attributes, ("_FillValue", float.NaN), ("grid_mapping", earth.Name), ("comment", comment)]
        );

        using var file = new FileStream(path, FileMode.Create, FileAccess.ReadWrite);
        var writer = new NetCdfWriter(file, Provenance.Attributes, [.. axes, earth, speeds]);
        foreach (
            var (array, values) in writer.Arrays.Zip(
                (IReadOnlyList<double>[])[Options.Heights, Map.Latitudes, Map.Longitudes, [0]]
            )
        )
        {
            foreach (double value in values)
                array.Write(value);
        }

        foreach (float speed in Map.Speeds)
            writer.Arrays[^1].Write(speed);
        writer.Finish();
        file.Flush(flushToDisk: true);
        file.Position = 0;
        return new(Content.Summary, Format.NetCdf.Name, writer.Arrays[^1].Address, file.Length, Checksum.Of(file))
        {
            GridLength = speeds.Bytes,
        };
    }

    public void Read(string path, FileRecord record)
    {
        using var file = File.OpenRead(path);
        file.Position = record.HeaderLength;
        file.ReadExactly(MemoryMarshal.AsBytes(Map.Speeds));
    }
}
