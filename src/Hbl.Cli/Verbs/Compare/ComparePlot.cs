using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Compare;

/// <summary>The picture of <c>hbl compare</c>: the three answers over each other, and their differences against height.</summary>
internal static class ComparePlot
{
    private const int MostShown = 16;

    /// <summary>Differences below this are rounding, and would only stretch the axis.</summary>
    private const double Floor = 1e-12;

    /// <summary>
    /// Where the reference's rings stand, as shares of the ceiling: closer near the ground, where the wind turns.
    /// </summary>
    private static readonly double[] RingShares = [.. Enumerable.Range(0, 15).Select(ring => ring * (ring + 2) / 230.0)];

    public static Figure Draw(IReadOnlyList<(Case Given, Comparison Result)> results, SolverOptions options)
    {
        var shown = results
            .Where(pair => pair.Result.ErrorVsReference is not null)
            .OrderByDescending(pair => pair.Result.ErrorVsReference)
            .Take(MostShown)
            .OrderBy(pair => pair.Given.Number)
            .ToList();
        var columns = shown
            .Select(
                (pair, index) => (Name: $"column {pair.Given.Number}", pair.Result, Colour: Palette.Ordered(index, shown.Count))
            )
            .ToList();
        double ceiling = ProfilePanels.Ceiling(columns.Select(column => column.Result.Result));
        static WindProfile? Series(Comparison result) => result.ErrorVsSeries is null ? null : result.Series?.Profile;

        Curve Rings(string colour, WindProfile? profile, Func<Wind, double?> quantity)
        {
            var heights = RingShares.Select(share => ceiling * share).Where(height => height <= profile?.Top);
            var points = heights.Select(height => (quantity(profile!.At(height)) ?? double.NaN, height));
            return new("reference", Pen.Marks(colour, Mark.Ring), [.. points]);
        }
        Panel Overlay(string title, string label, Func<Wind, double?> quantity) =>
            new(
                title,
                label,
                ProfilePanels.HeightLabel,
                [
                    .. columns.SelectMany(column =>
                        new[]
                        {
                            ProfilePanels.Trace(column.Name, new(column.Colour), column.Result.Result.Profile, quantity),
                            ProfilePanels.Trace("series", new(column.Colour, Stroke.Dashed), Series(column.Result), quantity),
                            Rings(column.Colour, column.Result.Reference?.Profile, quantity),
                        }
                    ),
                ]
            )
            {
                Ceiling = ceiling,
            };

        Curve Error(Pen pen, WindProfile? profile, Comparison result)
        {
            double Difference(Wind wind) =>
                wind.DifferenceFrom(result.Reference!.Profile!.At(wind.Height)) / result.Result.Column.GradientWind;
            return ProfilePanels.Trace("error", pen, profile, wind =>
                wind.Height == 0 ? null : Math.Max(Floor, Difference(wind))
            );
        }
        var errors = new Panel(
            "Difference from the reference",
            "Difference over G",
            ProfilePanels.HeightLabel,
            [
                .. columns.SelectMany(column =>
                    new[]
                    {
                        Error(new(column.Colour), column.Result.Result.Profile, column.Result),
                        Error(new(column.Colour, Stroke.Dashed), Series(column.Result), column.Result),
                    }
                ),
            ]
        )
        {
            Ceiling = ceiling,
            LogX = true,
        };

        string ink = columns is [var only] ? only.Colour : Palette.Grey;
        return new(
            [
                Overlay("Radial wind", ProfilePanels.RadialLabel, wind => wind.Radial),
                Overlay("Tangential wind", ProfilePanels.TangentialLabel, wind => wind.Tangential),
                errors,
            ],
            3
        )
        {
            Legend =
            [
                new(Wording.Of(options.Method), new(ink)),
                new("reference", Pen.Marks(ink, Mark.Ring)),
                .. columns
                    .Where(column => Series(column.Result) is not null)
                    .Take(1)
                    .Select(_ => new Key($"series, order {options.SeriesOrder}", new(ink, Stroke.Dashed))),
                .. columns.Where(_ => columns.Count > 1).Select(column => new Key(column.Name, new(column.Colour))),
            ],
        };
    }
}
