using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Solve;

/// <summary>
/// The picture of a sweep of two parameters: the status over their plane, and the physical columns' diagnostics.
/// </summary>
internal static class RegimePlot
{
    /// <summary>With fewer values of a parameter, a curve for each shows more.</summary>
    public const int MinValues = 3;

    /// <summary>In the order of <see cref="ColumnStatus"/>.</summary>
    private static readonly string[] Colours =
    [
        Palette.Blue,
        Palette.Vermilion,
        Palette.Orange,
        Palette.Purple,
        Palette.Black,
        Palette.Grey,
    ];

    public static Figure Draw(SweepPlane plane, IReadOnlyList<(Case Given, ColumnResult Result)> results)
    {
        Panel Show(string title, string unit, Func<Diagnostics, double?> quantity)
        {
            double? Value(ColumnResult result) => result.Status == ColumnStatus.Physical ? quantity(result.Diagnostics!) : null;
            return plane.Panel(title, [.. results.Select(pair => (pair.Given, Value(pair.Result)))], shading =>
                shading with
                {
                    Label = unit,
                }
            );
        }

        Panel[] panels =
        [
            plane.Panel("Status", [.. results.Select(pair => (pair.Given, (double?)pair.Result.Status))], shading =>
                shading with
                {
                    Kinds = Colours,
                }
            ),
            Show("Jet's excess over G", "%", found => found.SupergradientPercent),
            Show("Jet height", "m", found => found.Jet.Height),
            Show("Strongest inflow", "m/s", found => found.Inflow?.Speed),
            Show("Inflow depth", "m", found => found.InflowDepth),
            Show("Surface inflow angle", "°", found => found.SurfaceAngle),
        ];
        var statuses = results.Select(pair => pair.Result.Status).Distinct().Order();
        var keys = statuses.Select(status => new Key(ResultFields.Name(status), Pen.Marks(Colours[(int)status], Mark.Square)));
        return new(panels, Across: 3)
        {
            Legend = [.. keys, Key.Remark("the diagnostics are white where a column is not physical")],
        };
    }
}
