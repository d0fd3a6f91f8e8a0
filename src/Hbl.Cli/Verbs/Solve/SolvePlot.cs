using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Solve;

/// <summary>The picture of <c>hbl solve</c>: profiles for a few columns, and diagnostics for many.</summary>
internal static class SolvePlot
{
    public const int MaxProfiles = 16;

    public static Figure Draw(Variation variation, IReadOnlyList<(Case Given, ColumnResult Result)> results) =>
        results.Count <= MaxProfiles ? Profiles(variation, results) : Summaries(variation, results);

    private static Figure Profiles(Variation variation, IReadOnlyList<(Case Given, ColumnResult Result)> results)
    {
        var columns = results
            .Select((pair, index) => Line.Of(pair.Result, variation.Name(pair.Given), Palette.Ordered(index, results.Count)))
            .ToList();
        double ceiling = ProfilePanels.Ceiling(columns.Select(column => column.Result));
        var jets = columns
            .Where(column => column.Result.Diagnostics is not null)
            .Select(column =>
                (
                    Wind: column.Result.Profile!.At(column.Result.Diagnostics!.Jet.Height),
                    Pen: Pen.Marks(column.Pen.Colour, Mark.Dot)
                )
            )
            .ToList();

        Panel Against(string title, string label, Func<Wind, double?> quantity, bool marksJet)
        {
            List<Curve> curves =
            [
                .. columns.Select(column => ProfilePanels.Trace(column.Name, column.Pen, column.Result.Profile, quantity)),
            ];
            if (marksJet)
                curves.AddRange(jets.Select(jet => new Curve("jet", jet.Pen, [(jet.Wind.Speed, jet.Wind.Height)])));
            return new(title, label, ProfilePanels.HeightLabel, curves) { Ceiling = ceiling };
        }

        static (double, double) Tip(Wind wind) => (wind.Radial ?? double.NaN, wind.Tangential ?? double.NaN);
        var speed = Against("Speed", "Wind speed (m/s)", wind => wind.Speed, marksJet: true);
        Panel[] panels =
        [
            Against("Radial wind", ProfilePanels.RadialLabel, wind => wind.Radial, marksJet: false),
            Against("Tangential wind", ProfilePanels.TangentialLabel, wind => wind.Tangential, marksJet: false),
            speed,
            new(
                "Hodograph",
                ProfilePanels.RadialLabel,
                ProfilePanels.TangentialLabel,
                [
                    .. columns.Select(column => new Curve(
                        column.Name,
                        column.Pen,
                        [.. (column.Result.Profile?.Levels ?? []).Select(Tip)]
                    )),
                    .. jets.Select(jet => new Curve("jet", jet.Pen, [Tip(jet.Wind)])),
                ]
            )
            {
                EqualScales = true,
            },
        ];

        bool speedOnly = jets.Count > 0 && jets.TrueForAll(jet => jet.Wind.Radial is null);
        Key jetKey = jets is [var only]
            ? new($"jet: {only.Wind.Speed:F1} m/s at {only.Wind.Height:F0} m", only.Pen)
            : new("jet", Pen.Marks(Palette.Grey, Mark.Dot));
        return new(speedOnly ? [speed] : panels, speedOnly ? 1 : 2)
        {
            Legend = [.. columns.Select(column => new Key(column.Name, column.Pen)), .. jets.Take(1).Select(_ => jetKey)],
        };
    }

    private static Figure Summaries(Variation variation, IReadOnlyList<(Case Given, ColumnResult Result)> results)
    {
        static bool IsPhysical((Case, ColumnResult Result) pair) => pair.Result.Status == ColumnStatus.Physical;
        var families = variation.Group(results);
        Pen PenOf(string colour) => variation.HasFamilies ? new(colour) : Pen.Marks(colour, Mark.Dot);
        Pen Cross(string colour) => Pen.Marks(families.Count == 1 ? Palette.Vermilion : colour, Mark.Cross);
        Curve[] rugs =
        [
            .. families.Select(family => new Curve(
                family.Name,
                Cross(family.Colour),
                [.. family.Members.Where(pair => !IsPhysical(pair)).Select(pair => (variation.Position(pair.Given), 0.0))]
            )),
        ];

        Panel Show(string title, string label, Func<Diagnostics, double?> quantity) =>
            new(
                title,
                variation.AxisLabel,
                label,
                [
                    .. families.Select(family => new Curve(
                        family.Name,
                        PenOf(family.Colour),
                        [
                            .. family
                                .Members.Where(IsPhysical)
                                .Select(pair =>
                                    (variation.Position(pair.Given), quantity(pair.Result.Diagnostics!) ?? double.NaN)
                                ),
                        ]
                    )),
                ]
            )
            {
                LogX = variation.IsLogarithmic,
                Rugs = rugs,
            };

        return new(
            [
                Show("Jet speed", "Speed (m/s)", found => found.Jet.Speed),
                Show("Jet height", "Height (m)", found => found.Jet.Height),
                Show("Jet's excess over G", "Excess (%)", found => found.SupergradientPercent),
                Show("Strongest inflow", "Inflow (m/s)", found => found.Inflow?.Speed),
                Show("Inflow depth", "Depth (m)", found => found.InflowDepth),
                Show("Surface inflow angle", "Angle (°)", found => found.SurfaceAngle),
            ],
            3
        )
        {
            Legend =
            [
                .. families.Select(family => new Key(family.Name.Length > 0 ? family.Name : "physical", PenOf(family.Colour))),
                .. results.All(IsPhysical)
                    ? Array.Empty<Key>()
                    : [new("no physical answer (along the bottom)", Cross(Palette.Grey))],
            ],
        };
    }

    /// <summary>A column as it is drawn: dashed and named by its status unless it is physical.</summary>
    private sealed record Line(ColumnResult Result, string Name, Pen Pen)
    {
        public static Line Of(ColumnResult result, string name, string colour)
        {
            if (result.Status == ColumnStatus.Physical)
                return new(result, name, new(colour));
            var stroke = result.Profile is null ? Stroke.None : Stroke.Dashed;
            return new(result, $"{name} ({ResultFields.Name(result.Status)})", new(colour, stroke));
        }
    }
}
