using Hbl.Cli.Runs;
using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.NetCdf;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Hazards;

/// <summary>A map of the wind of each return period as CF NetCDF, with all that a site's rows have.</summary>
internal sealed class HazardMap
{
    private readonly HazardResult result;
    private readonly PeakMap points;
    private readonly GridFile grid;
    private readonly NetCdfVariable periods;

    public HazardMap(HazardResult result)
    {
        this.result = result;
        points = result.Record.Grid!;
        grid = new(points, result.Record.Winds.Heights);
        periods = new(HazardRows.Period.Name, NetCdfType.Double, [], HazardRows.Period.Attributes)
        {
            Length = result.Record.Options.Periods.Count,
        };
    }

    public FileEntry Write(string path)
    {
        var speeds = HazardRows.Speeds(result.Record.Winds);
        (string, object) missing = ("_FillValue", float.NaN);
        (string, object)[] ofSpeed =
        [
            missing,
            ("ancillary_variables", "low_ms high_ms storms flags"),
            ("comment", $"Over {WindLabels.SurfacesAndLimits(points)}. Points where the record gives no answer are missing."),
        ];
        HazardFlags[] flags = [HazardFlags.BeyondRecord, HazardFlags.FewStorms];
        (string, object)[] ofFlags =
        [
            ("flag_masks", Array.ConvertAll(flags, flag => (int)flag)),
            ("flag_meanings", string.Join(' ', flags.Select(WindLabels.Words))),
        ];
        Layer[] layers =
        [
            new(Variable(speeds[0], NetCdfType.Float, ofSpeed), wind => wind.Speed),
            new(Variable(speeds[1], NetCdfType.Float, missing), wind => wind.Low),
            new(Variable(speeds[2], NetCdfType.Float, missing), wind => wind.High),
            new(Variable(HazardRows.Storms, NetCdfType.Int), wind => wind.Storms),
            new(Variable(WindLabels.Flags, NetCdfType.Int, ofFlags), wind => (int)wind.Flags),
        ];
        void Fill(NetCdfWriter writer)
        {
            writer[periods].WriteAll(result.Record.Options.Periods);
            foreach (var layer in layers)
                writer[layer.Variable].WriteAll(InOrder().Select(layer.Value));
        }

        var attributes = result.Provenance.Attributes.Append(("storms", result.Origin.Storms));
        return grid.Write(path, attributes, [periods, .. layers.Select(layer => layer.Variable)], Fill);
    }

    private NetCdfVariable Variable(Field field, NetCdfType type, params (string, object)[] more) =>
        new(field.Name, type, [periods, .. grid.Axes], [.. field.Attributes, grid.Mapping, .. more]);

    private IEnumerable<ReturnWind> InOrder() =>
        from period in Enumerable.Range(0, result.Record.Options.Periods.Count)
        from height in Enumerable.Range(0, result.Record.Winds.Heights.Count)
        from place in Enumerable.Range(0, points.Latitudes.Count * points.Longitudes.Count)
        select result.At(place, height)[period];

    private sealed record Layer(NetCdfVariable Variable, Func<ReturnWind, double> Value);
}
