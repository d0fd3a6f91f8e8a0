using Hbl.Cli.Figures;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The picture of <c>hbl storm</c> at sites: speed and direction against time, at the few where the wind is strongest.</summary>
internal static class SitePlot
{
    private const int MostSites = 3,
        MostHeights = 8;
    private const string TimeLabel = "Time (UTC)",
        SpeedLabel = "Wind speed (m/s)";

    public static Figure Draw(Track? track, Site[] sites, StormSolver solver)
    {
        var peaks = (track is null ? [] : solver.Peaks(track, sites).Winds).Where(peak => peak.Time is not null).ToList();
        if (track is null || peaks.Count == 0)
            return new([new("No storm comes within range", TimeLabel, SpeedLabel, [])], 1);
        Site[] shown = [.. peaks.OrderByDescending(peak => peak.Speed).Select(peak => peak.Site).Distinct().Take(MostSites)];
        var all = solver.Options.Heights;
        double[] heights = [.. all.Where((_, index) => index % ((all.Count + MostHeights - 1) / MostHeights) == 0)];
        var winds = solver.Series(track, shown, TimeSpan.FromMinutes(5)).Winds;
        Pen PenOf(int height) => new(Palette.Ordered(height, heights.Length));

        IEnumerable<Panel> Panels(Site site)
        {
            var own = winds.Where(wind => wind.Site == site).ToList();
            var start = own.Count > 0 ? own[0].Time!.Value.Date : DateTime.UnixEpoch;
            double Hours(SiteWind wind) => (wind.Time!.Value - start).TotalHours;
            double span = own.Count > 0 ? Hours(own[^1]) - Hours(own[0]) : 0;
            Panel Against(string title, string label, Func<SiteWind, double> quantity) =>
                new(
                    title,
                    TimeLabel,
                    label,
                    [
                        .. heights.SelectMany(
                            (height, index) =>
                                Stretches(own.Where(wind => wind.Height == height).Select(wind => (Hours(wind), quantity(wind))))
                                    .Select(points => new Curve($"{height} m", PenOf(index), points))
                        ),
                    ]
                )
                {
                    XStep = ((double[])[1, 3, 6, 12, 24, 48, 96, 192, 768]).First(hours => span / hours <= 4.5),
                    XText = hours => $"{start.AddHours(hours):d MMM HH}h",
                };

            yield return Against(Wording.Excerpt(site.ToString(), 40), SpeedLabel, wind => wind.Speed);
            yield return Against("Direction", "Wind from (° clockwise from north)", wind => wind.Direction);
        }

        return new([.. shown.SelectMany(Panels)], 2)
        {
            Legend =
            [
                new($"{track}, {StormFields.Period(solver.Options)} means", new(Palette.Black, Stroke.None)),
                .. heights.Select((height, index) => new Key($"{height:G4} m", PenOf(index))),
            ],
        };
    }

    /// <summary>A curve in pieces, broken where the storm was out of range and where a direction passes through north.</summary>
    private static List<List<(double X, double Y)>> Stretches(IEnumerable<(double X, double Y)> points)
    {
        List<List<(double X, double Y)>> pieces = [];
        foreach (var point in points)
        {
            if (pieces is not [.., [.., var last]] || point.X - last.X > 0.1 || Math.Abs(point.Y - last.Y) > 180)
                pieces.Add([]);
            pieces[^1].Add(point);
        }

        return pieces;
    }
}
