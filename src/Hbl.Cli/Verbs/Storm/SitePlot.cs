using Hbl.Cli.Figures;
using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>
/// The picture of <c>hbl storm</c> at sites: speed and direction against time, at the few where the wind is strongest.
/// </summary>
internal static class SitePlot
{
    private const int MaxSites = 3;
    private const int MaxHeights = 8;
    private const string TimeLabel = "Time (UTC)";
    private const string SpeedLabel = "Wind speed (m/s)";

    private const double MaxTickSteps = 3.5;
    private static readonly TimeSpan Step = TimeSpan.FromMinutes(5);
    private static readonly double[] TickHours = [1, 2, 3, 6, 12, 24, 48, 96, 192, 384, 960];

    public static Figure Draw(Track? track, Site[] sites, StormSolver solver)
    {
        var peaks = (track is null ? [] : solver.Peaks(track, sites).Winds).Where(peak => peak.Time is not null).ToList();
        if (track is null || peaks.Count == 0)
            return new([new("No storm comes within range", TimeLabel, SpeedLabel, [])], 1);
        Site[] shown = [.. peaks.OrderByDescending(peak => peak.Speed).Select(peak => peak.Site).Distinct().Take(MaxSites)];
        double[] heights = [.. solver.Options.Heights.AtMost(MaxHeights)];
        var winds = solver.Series(track, shown, Step).Winds;
        Pen PenOf(int height) => new(Palette.Ordered(height, heights.Length));

        IEnumerable<Panel> Panels(Site site)
        {
            var own = winds.Where(wind => wind.Site == site).ToList();
            var start = own.Count > 0 ? own[0].Time!.Value.Date : DateTime.UnixEpoch;
            double Hours(SiteWind wind) => (wind.Time!.Value - start).TotalHours;
            double span = own.Count > 0 ? Hours(own[^1]) - Hours(own[0]) : 0;
            IEnumerable<Curve> Curves(int height, Func<SiteWind, double> quantity)
            {
                var points = own.Where(wind => wind.Height == heights[height]).Select(wind => (Hours(wind), quantity(wind)));
                return Stretches(points).Select(stretch => new Curve($"{heights[height]} m", PenOf(height), stretch));
            }

            Panel Against(string title, string label, Func<SiteWind, double> quantity) =>
                new(title, TimeLabel, label, [.. heights.SelectMany((_, height) => Curves(height, quantity))])
                {
                    XStep = TickHours.First(hours => span / hours <= MaxTickSteps),
                    XText = hours => $"{start.AddHours(hours):d MMM HH}h",
                };

            yield return Against(TextFormat.Excerpt(site.ToString(), 40), SpeedLabel, wind => wind.Speed);
            yield return Against("Direction", "Wind from (° clockwise from north)", wind => wind.Direction);
        }

        return new([.. shown.SelectMany(Panels)], 2)
        {
            Legend =
            [
                Key.Remark($"{track}, {WindLabels.Speeds(solver.Options)}"),
                .. heights.Select((height, index) => new Key($"{height:0.##} m", PenOf(index))),
            ],
        };
    }

    /// <summary>A curve in pieces, broken where the storm was out of range and where a direction passes through north.</summary>
    private static List<List<(double X, double Y)>> Stretches(IEnumerable<(double X, double Y)> points)
    {
        List<List<(double X, double Y)>> pieces = [];
        foreach (var point in points)
        {
            if (
                pieces is not [.., [.., var last]]
                || point.X - last.X > 1.5 * Step.TotalHours
                || Math.Abs(point.Y - last.Y) > 180
            )
            {
                pieces.Add([]);
            }
            pieces[^1].Add(point);
        }

        return pieces;
    }
}
