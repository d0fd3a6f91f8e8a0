using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Storms;
using Hbl.Tables.NetCdf;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Tracks;

/// <summary>A CF NetCDF file of arrays on a map's heights, latitudes and longitudes.</summary>
internal sealed class GridFile
{
    private readonly PeakMap map;
    private readonly IReadOnlyList<double> heights;

    /// <summary>The ellipsoid of WGS 84.</summary>
    private readonly NetCdfVariable earth = new(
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

    public GridFile(PeakMap map, IReadOnlyList<double> heights)
    {
        this.map = map;
        this.heights = heights;
        Axes =
        [
            Axis(ResultFields.Height.Name, "height", "m", "Z", heights.Count),
            Axis("lat", "latitude", "degrees_north", "Y", map.Latitudes.Count),
            Axis("lon", "longitude", "degrees_east", "X", map.Longitudes.Count),
        ];
        Axes[0].Attributes.Add(("positive", "up"));
    }

    /// <summary>The heights, the latitudes and the longitudes.</summary>
    public NetCdfVariable[] Axes { get; }

    /// <summary>The attribute that places an array on the Earth.</summary>
    public (string, object) Mapping => ("grid_mapping", earth.Name);

    /// <summary>The ordinary file that a run's --map names.</summary>
    public static string CheckedPath(RunRequest request, RunInput input, Terminal terminal)
    {
        string name = request.Out!;
        if (!name.EndsWith(".nc", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException(
                $"--map is '{name}'; a map is NetCDF, so its name must end in .nc; for a picture add --plot FILE.png"
            );
        }
        request.CheckNames(input.Files, terminal);
        return StagedFile.Probe(name) ?? throw new UsageException($"--map is '{name}'; it must be an ordinary file");
    }

    /// <summary>Writes the whole file, and gives its record, whose header is all that comes before the last array.</summary>
    /// <param name="path">The file.</param>
    /// <param name="attributes">The file's own.</param>
    /// <param name="arrays">Those besides the axes.</param>
    /// <param name="fill">Writes their values.</param>
    public FileEntry Write(
        string path,
        IEnumerable<(string, object)> attributes,
        NetCdfVariable[] arrays,
        Action<NetCdfWriter> fill
    )
    {
        NetCdfVariable[] mask = map.LandSurface is null ? [] : [LandVariable()];
        using var file = new FileStream(path, FileMode.Create, FileAccess.ReadWrite);
        var writer = new NetCdfWriter(file, attributes, [.. Axes, earth, .. mask, .. arrays]);
        writer[Axes[0]].WriteAll(heights);
        writer[Axes[1]].WriteAll(map.Latitudes);
        writer[Axes[2]].WriteAll(map.Longitudes);
        writer[earth].Write(0);
        if (mask is [var land])
            writer[land].WriteAll(LandValues());
        fill(writer);
        writer.Finish();
        file.Flush(flushToDisk: true);
        file.Position = 0;
        return new(Content.Summary, Format.NetCdf.Name, writer[arrays[^1]].Address, file.Length, Checksum.Of(file));
    }

    private NetCdfVariable LandVariable() =>
        new(
            "land",
            NetCdfType.Int,
            Axes[1..],
            [
                ("long_name", "1 on land and 0 at sea, by Natural Earth at 1:10 million"),
                ("standard_name", "land_binary_mask"),
                ("units", "1"),
                Mapping,
            ]
        );

    private IEnumerable<double> LandValues() =>
        from row in Enumerable.Range(0, map.Latitudes.Count)
        from column in Enumerable.Range(0, map.Longitudes.Count)
        select map.IsLand(row, column) ? 1.0 : 0.0;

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
}
