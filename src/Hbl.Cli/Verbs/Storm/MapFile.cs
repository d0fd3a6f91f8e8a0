using System.Runtime.InteropServices;
using Hbl.Cli.Runs;
using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.NetCdf;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>A map of peak winds as a CF NetCDF grid.</summary>
internal sealed record MapFile(PeakMap Map, StormOptions Options, Provenance Provenance, string Storms) : IWholeResult
{
    public FileEntry Write(string path)
    {
        var grid = new GridFile(Map, Options.Heights);
        var speeds = Speeds(grid);
        void Fill(NetCdfWriter writer)
        {
            var values = writer[speeds];
            foreach (float speed in Map.Speeds)
                values.Write(speed);
        }

        var file = grid.Write(path, Provenance.Attributes.Append(("storms", Storms)), [speeds], Fill);
        return file with { GridLength = speeds.Bytes };
    }

    public void Read(string path, FileEntry record)
    {
        using var file = File.OpenRead(path);
        file.Position = record.HeaderLength;
        file.ReadExactly(MemoryMarshal.AsBytes(Map.Speeds));
    }

    private NetCdfVariable Speeds(GridFile grid)
    {
        var speed = WindLabels.Speed(Options);
        var field = speed with { Description = $"greatest {speed.Description}" };
        string comment = $"Over {WindLabels.SurfacesAndLimits(Map)}. Points that no storm came within range of are missing.";
        return new(
            field.Name,
            NetCdfType.Float,
            grid.Axes,
            [
                .. field.Attributes,
                ("_FillValue", float.NaN),
                grid.Mapping,
                ("cell_methods", "time: maximum"),
                ("comment", comment),
            ]
        );
    }
}
