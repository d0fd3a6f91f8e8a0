using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Hazards;

/// <summary>The rows of <c>hbl hazard</c> at sites: one for each site, height and period.</summary>
internal sealed class HazardRows(HazardResult result)
{
    public static Field Period { get; } =
        new("period_years", FieldKind.Exact, "return period: one over the yearly rate", "years") { Label = "period" };

    public static Field Storms { get; } =
        new("storms", FieldKind.Integer, "number of storms that reach the wind") { Label = "storms" };

    public ResultShape Shape
    {
        get
        {
            var fields = Fields(result.Record.Winds);
            return new(fields, result.Provenance) { PointCoordinates = SitePositions.Of(fields, result.Record.Sites!) };
        }
    }

    public static Field[] Fields(StormOptions winds) =>
        [WindLabels.Site, WindLabels.Height, Period, .. Speeds(winds), Storms, WindLabels.Flags];

    /// <summary>The wind, and the two ends of its interval.</summary>
    public static Field[] Speeds(StormOptions winds)
    {
        var speed = WindLabels.Speed(winds);
        Field End(string name) =>
            speed with
            {
                Name = $"{name}_ms",
                Description = $"{name} end of the 90 % interval, which {HazardResult.IntervalCaveat}",
                StandardName = null,
                Label = name,
            };
        return [speed with { Description = $"{speed.Description} of the return period" }, End("low"), End("high")];
    }

    /// <summary>To standard output, a pipe or a device.</summary>
    public void Print(OutputPlan plan, Terminal terminal)
    {
        using var destination = new Destination(plan, stagedPath: null, Shape, terminal);
        Write(destination);
    }

    public FileEntry Write(string path, Format format, Terminal terminal)
    {
        using var destination = new Destination(new(path, format, Content.Summary), path, Shape, terminal);
        var file = Write(destination)!;
        destination.Staged!.Flush();
        destination.Dispose();
        Destination.Publish(path, file);
        return file;
    }

    private static void Write(RowWriter rows, string site, double height, in ReturnWind wind)
    {
        rows.Text(site);
        rows.Number(height);
        rows.Number(wind.Period);
        rows.Number(wind.Speed);
        rows.Number(wind.Low);
        rows.Number(wind.High);
        rows.Integer(wind.Storms);
        rows.Text(WindLabels.Words(wind.Flags));
    }

    private FileEntry? Write(Destination destination)
    {
        var fields = Fields(result.Record.Winds);
        destination.Begin();
        foreach (var (place, site) in result.Record.Sites!.Index())
        {
            using var rows = destination.Plan.Format.CreateWriter(fields);
            foreach (var (index, height) in result.Record.Winds.Heights.Index())
            {
                foreach (var wind in result.At(place, index))
                    Write(rows, site.ToString(), height, wind);
            }

            destination.Write(rows.Written);
        }

        return destination.Finish();
    }
}
