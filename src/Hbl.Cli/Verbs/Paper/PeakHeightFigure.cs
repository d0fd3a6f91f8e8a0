using Hbl.Cli.Figures;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Paper;

/// <summary>
/// The paper's seventh figure: how the heights of the two peaks change with each parameter, by three solutions.
/// </summary>
internal sealed class PeakHeightFigure
{
    private const int Steps = 18;
    private static readonly Column Default = new();
    private static readonly (string Name, string Colour, int? Order)[] Solutions =
    [
        ("leading order", Palette.Orange, 0),
        ("first order", Palette.Blue, 1),
        ("march", Palette.Black, null),
    ];

    private readonly PaperSolvers solvers;

    public PeakHeightFigure(PaperSolvers solvers)
    {
        this.solvers = solvers;
        Panel[] panels =
        [
            Sweep("Gradient wind", "G (m/s)", 20, 80, value => Default with { GradientWind = value }),
            Sweep("Decay exponent", "n", 0, 0.45, value => Default with { Decay = value }),
            Sweep("Radius", "R (km)", 20, 200, value => Default with { Radius = 1000 * value }),
            Sweep("Eddy viscosity", "K (m²/s)", 10, 100, value => Default with { Viscosity = value }),
        ];
        Spreads =
        [
            .. panels.Select(panel =>
                (panel.XLabel.Split(' ')[0], Enumerable.Range(0, panel.Curves[0].Points.Count).Max(point => Spread(panel, point)))
            ),
        ];
        Figure = new(
            7,
            "The change ζ of the peak heights, relative to Table 2's column. "
                + "The six curves collapse for G, R and K, and not for n.",
            new(panels, 2)
            {
                Legend =
                [
                    .. Solutions.Select(solution => new Key(solution.Name, new(solution.Colour))),
                    new("inflow peak", new(Palette.Grey, Stroke.Dashed)),
                    new("tangential peak", new(Palette.Grey)),
                ],
            }
        );
    }

    public PaperFigure Figure { get; }

    /// <summary>For each parameter, the widest gap between its six curves, as a fraction of the height.</summary>
    public IReadOnlyList<(string Parameter, double Spread)> Spreads { get; }

    private static double Spread(Panel panel, int point) =>
        (1 + panel.Curves.Max(curve => curve.Points[point].Y)) / (1 + panel.Curves.Min(curve => curve.Points[point].Y)) - 1;

    private Panel Sweep(string title, string label, double from, double to, Func<double, Column> column)
    {
        double[] values = [.. Enumerable.Range(0, Steps + 1).Select(step => from + (to - from) * step / Steps)];
        List<Curve> curves = [];
        foreach (var (name, colour, order) in Solutions)
        {
            Diagnostics Solve(Column each) => (order is { } kept ? solvers.Series(each, kept) : solvers.March(each)).Diagnostics!;
            var defaults = Solve(Default);
            var swept = values.Select(value => Solve(column(value))).ToList();
            Curve Change(string peak, Stroke stroke, Func<Diagnostics, Peak?> pick) =>
                new(
                    $"{name}: {peak}",
                    new(colour, stroke),
                    [
                        .. values.Zip(swept, (value, found) =>
                            (value, pick(found)?.Height / pick(defaults)?.Height - 1 ?? double.NaN)
                        ),
                    ]
                );
            curves.AddRange(
                Change("inflow peak", Stroke.Dashed, found => found.Inflow),
                Change("tangential peak", Stroke.Solid, found => found.Tangential)
            );
        }

        return new(title, label, "Relative change of peak height, ζ", curves);
    }
}
