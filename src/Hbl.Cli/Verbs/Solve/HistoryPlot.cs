using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Solve;

/// <summary>
/// The picture of one march's snapshots: profiles and a time-height section while the state changes most, and the whole march.
/// </summary>
internal sealed class HistoryPlot
{
    public const int MaxColumns = 4;

    private const string TimeLabel = "Pseudo-time (inertial periods)";
    private const int MaxProfiles = 8;
    private const int SectionTimes = 300;
    private const int SectionHeights = 150;

    /// <summary>The state has arrived when its distance from the last one is under this fraction of the maximum.</summary>
    private const double Arrived = 0.25;

    private readonly ColumnResult result;
    private readonly string name;

    /// <summary>The snapshots up to twice the time at which the state arrives. A long, slow decay follows those.</summary>
    private readonly List<Snapshot> early;

    private HistoryPlot(ColumnResult result, string name)
    {
        this.result = result;
        this.name = name;
        var snapshots = result.Snapshots;
        var last = result.Profile ?? snapshots[^1].Profile;
        double[] distances = [.. snapshots.Select(snapshot => Distance(snapshot.Profile, last))];
        int moving = Array.FindLastIndex(distances, distance => distance > Arrived * distances.Max());
        early = [.. snapshots.Take(Math.Max(MaxProfiles, 2 * (moving + 1)))];
    }

    /// <summary>Null if no column has a snapshot.</summary>
    public static Figure? Draw(Variation variation, IReadOnlyList<(Case Given, ColumnResult Result)> results)
    {
        var marched = results.Where(pair => pair.Result.Snapshots.Count > 0);
        var rows = marched.Select(pair => new HistoryPlot(pair.Result, variation.Name(pair.Given)).Panels()).ToList();
        return rows.Count == 0 ? null : new([.. rows.SelectMany(row => row)], Across: rows.Count == 1 ? 2 : rows[0].Length);
    }

    private static double Periods(Snapshot snapshot) => snapshot.PseudoTime / Math.PI;

    private static double Distance(WindProfile first, WindProfile second) =>
        first.Levels.Zip(second.Levels).Max(pair => pair.First.DifferenceFrom(pair.Second));

    private Panel[] Panels() =>
        [
            Profiles("Tangential wind", ProfilePanels.TangentialLabel, wind => wind.Tangential),
            Profiles("Radial wind", ProfilePanels.RadialLabel, wind => wind.Radial) with
            {
                Legend = [Key.Remark($"{name}: {ResultFields.Name(result.Status)}")],
            },
            Section(),
            WholeMarch(),
        ];

    private Panel Profiles(string title, string label, Func<Wind, double?> quantity)
    {
        var shown = early.AtMost(MaxProfiles);
        List<Curve> curves = [];
        foreach (var (index, snapshot) in shown.Index())
        {
            var pen = new Pen(Palette.Ordered(index, shown.Count));
            curves.Add(ProfilePanels.Trace($"step {snapshot.Step}", pen, snapshot.Profile, quantity));
        }

        if (result.Profile is not null)
            curves.Add(ProfilePanels.Trace("end", new(Palette.Vermilion, Stroke.Dashed), result.Profile, quantity));
        return new(title, label, ProfilePanels.HeightLabel, curves)
        {
            Ceiling = early[0].Profile.Top,
            Legend = curves.ConvertAll(curve => new Key(curve.Name, curve.Pen)),
        };
    }

    /// <summary>Each time shows the nearest snapshot, so nothing is made up between them.</summary>
    private Panel Section()
    {
        double top = early[0].Profile.Top;
        double start = Periods(early[0]);
        double end = early.Count > 1 ? Periods(early[^1]) : start + 1;
        double[,] winds = new double[SectionHeights, SectionTimes];
        for (int column = 0; column < SectionTimes; column++)
        {
            double time = double.Lerp(start, end, (column + 0.5) / SectionTimes);
            var profile = early.MinBy(snapshot => Math.Abs(Periods(snapshot) - time))!.Profile;
            for (int row = 0; row < SectionHeights; row++)
                winds[row, column] = profile.At(top * (row + 0.5) / SectionHeights).Tangential ?? double.NaN;
        }

        return new("Tangential wind in time", TimeLabel, ProfilePanels.HeightLabel, [])
        {
            Shading = new(winds, start, end, 0, top, "m/s") { IsSigned = true },
        };
    }

    private Panel WholeMarch()
    {
        Curve Follow(string what, string colour, Func<WindProfile, double?> quantity) =>
            new(what, new(colour), [.. result.Snapshots.Select(each => (Periods(each), quantity(each.Profile) ?? double.NaN))]);
        Curve[] curves =
        [
            Follow("greatest tangential", Palette.Blue, profile => profile.Levels.Max(wind => wind.Tangential)),
            Follow("least tangential", Palette.Vermilion, profile => profile.Levels.Min(wind => wind.Tangential)),
            Follow("least radial", Palette.Green, profile => profile.Levels.Min(wind => wind.Radial)),
        ];
        return new("The whole march", TimeLabel, "Wind (m/s)", curves)
        {
            LogX = result.Snapshots.Count > 10 * early.Count,
            Legend = Array.ConvertAll(curves, curve => new Key(curve.Name, curve.Pen)),
        };
    }
}
