using System.Runtime.InteropServices;
using Hbl.Cli.Runs;
using Hbl.Cli.Winds;
using Hbl.Storms;
using Hbl.Tables.NetCdf;
using Hbl.Tables.Reading;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>A map of peak winds as a CF NetCDF grid.</summary>
internal sealed record MapFile(PeakMap Map, StormOptions Options, Provenance Provenance, string Storms) : IWholeResult
{
    /// <summary>The ellipsoid of WGS 84.</summary>
    private static NetCdfVariable Earth =>
        new(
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

    /// <summary>Writes the whole file, and gives its record, whose header is all that comes before the speeds.</summary>
    public FileRecord Write(string path)
    {
        var heights = Axis(ResultFields.Height.Name, "height", "m", "Z", Map.HeightCount);
        heights.Attributes.Add(("positive", "up"));
        var latitudes = Axis("lat", "latitude", "degrees_north", "Y", Map.Latitudes.Count);
        var longitudes = Axis("lon", "longitude", "degrees_east", "X", Map.Longitudes.Count);
        var earth = Earth;
        var speeds = Speeds([heights, latitudes, longitudes], earth);

        using var file = new FileStream(path, FileMode.Create, FileAccess.ReadWrite);
        var writer = new NetCdfWriter(
            file,
            Provenance.Attributes.Append(("storms", Storms)),
            [heights, latitudes, longitudes, earth, speeds]
        );
        writer[heights].WriteAll(Options.Heights);
        writer[latitudes].WriteAll(Map.Latitudes);
        writer[longitudes].WriteAll(Map.Longitudes);
        writer[earth].Write(0);
        var grid = writer[speeds];
        foreach (float speed in Map.Speeds)
            grid.Write(speed);
        writer.Finish();
        file.Flush(flushToDisk: true);
        file.Position = 0;
        return new(Content.Summary, Format.NetCdf.Name, grid.Address, file.Length, Checksum.Of(file))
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

    private static NetCdfVariable Axis(string name, string standard, string units, string axis, int length)
    {
        List<(string, object)> attributes =
        [
            ("long_name", standard),
            ("standard_name", standard),
            ("units", units),
            ("axis", axis),
        ];
        return new(name, NetCdfType.Double, [], attributes) { Length = length };
    }

    private NetCdfVariable Speeds(NetCdfVariable[] axes, NetCdfVariable earth)
    {
        var speed = StormFields.Speed(Options);
        var field = speed with { Description = $"greatest {speed.Description}" };
        string comment =
            $"Over {StormFields.Describe(Map.Surface)} everywhere: "
            + "the map knows no coast and no terrain. "
            + "Points that no storm came within range of are missing.";
        return new(
            field.Name,
            NetCdfType.Float,
            axes,
            [
                .. field.Attributes,
                ("_FillValue", float.NaN),
                ("grid_mapping", earth.Name),
                ("cell_methods", "time: maximum"),
                ("comment", comment),
            ]
        );
    }
}
