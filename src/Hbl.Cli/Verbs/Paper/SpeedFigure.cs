using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Paper;

/// <summary>The paper's eighth figure: the speed by the march, against its two speed-only forms.</summary>
internal static class SpeedFigure
{
    private const int LevelsPerMark = 7;

    private static readonly (string Name, Method Method, Pen Pen)[] Forms =
    [
        ("formula", Method.SpeedFormula, new(Palette.Purple, Stroke.Dashed)),
        ("curve fit", Method.SpeedFit, new(Palette.Green, Stroke.Dotted)),
    ];

    public static PaperFigure Draw(PaperSolvers solvers)
    {
        static Curve Speed(string name, Pen pen, ColumnResult result) =>
            ProfilePanels.Trace(name, pen, result.Profile, wind => wind.Speed);
        static Curve Scaled(string name, Pen pen, ColumnResult result) =>
            PaperCurves.Normalised(Speed(name, pen, result), result.Column);

        (double Decay, double Rossby)[] cases = [(0, 1), (0, 100), (0.45, 1), (0.45, 100)];
        string[] colours = [Palette.Orange, Palette.Vermilion, Palette.Blue, Palette.Black];
        Curve[] scaled =
        [
            .. cases.Zip(colours, (pair, colour) =>
                Scaled(
                    $"n = {pair.Decay}, Ro = {pair.Rossby}",
                    new(colour),
                    solvers.March(PaperSolvers.At(pair.Decay, pair.Rossby))
                )
            ),
            .. Forms.Select(form =>
                Scaled(form.Name, form.Pen, solvers.Solve(PaperSolvers.Limit, new() { Method = form.Method }))
            ),
        ];

        var marks = Pen.Marks(Palette.Black, Mark.Ring);
        IEnumerable<Curve> Storm(Column column, int index)
        {
            var marched = Speed($"case {index + 1}: march", marks, solvers.March(column));
            return Forms
                .Select(form =>
                    Speed($"case {index + 1}: {form.Name}", form.Pen, solvers.Solve(column, new() { Method = form.Method }))
                )
                .Append(marched with { Points = [.. marched.Points.Where((_, level) => level % LevelsPerMark == 0)] });
        }

        return new(
            8,
            "The speed by the march, the first-order formula and the curve fit. "
                + "In (b) the cases of Table 3 run from left to right.",
            new(
                [
                    new("Normalised", "Speed over G", "ξ = z / H", scaled)
                    {
                        Ceiling = 8,
                        Legend = [.. scaled.Take(cases.Length).Select(curve => new Key(curve.Name, curve.Pen))],
                    },
                    new("Table 3", "Wind speed (m/s)", ProfilePanels.HeightLabel, [.. PaperSolvers.Storms.SelectMany(Storm)])
                    {
                        Ceiling = 1800,
                        Legend = [new("march", marks)],
                    },
                ],
                2
            )
            {
                Legend = [.. Forms.Select(form => new Key(form.Name, form.Pen))],
            }
        );
    }
}
