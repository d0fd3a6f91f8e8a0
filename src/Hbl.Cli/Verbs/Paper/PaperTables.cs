using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Paper;

/// <summary>A table of the report. Its cells are text, numbers or null.</summary>
internal sealed record PaperTable(string Name, string Title, string Caption, string[] Headers, IReadOnlyList<object?[]> Rows)
{
    public byte[] ToCsv()
    {
        Field[] fields = [.. Headers.Select(header => new Field(header, FieldKind.Number, header))];
        using var writer = Format.Csv.CreateWriter(fields);
        foreach (object? cell in Rows.SelectMany(row => row))
        {
            if (cell is double number)
                writer.Number(number);
            else
                writer.Text(cell?.ToString());
        }

        return [.. Format.Csv.Header(fields, new("paper", "", new("cpu"), [])), .. writer.Written];
    }
}

/// <summary>
/// The paper's three tables, with what this run finds for their columns, and the data of the figures and numbers.
/// </summary>
internal static class PaperTables
{
    private static readonly string[] ParameterHeaders =
    [
        "gradient_wind_ms",
        "radius_m",
        "coriolis_per_s",
        "n",
        "viscosity_m2s",
        "shear_per_s",
    ];
    private static readonly string[] ResultHeaders = ["depth_scale_m", "jet_speed_ms", "jet_height_m"];

    public static PaperTable[] All(PaperSolvers solvers)
    {
        object?[] Row(Column column)
        {
            var jet = solvers.March(column).Diagnostics?.Jet;
            object?[] given = [column.GradientWind, column.Radius, column.Coriolis, column.Decay, column.Viscosity, column.Shear];
            return [.. given, column.DepthScale, jet?.Speed, jet?.Height];
        }

        object?[] Case(Column column, int index)
        {
            var factors = Coefficients.Of(column);
            string status = ResultFields.Name(solvers.March(column).Status);
            return [index + 1, column.Decay, factors.Alpha, factors.Beta, factors.Gamma, status];
        }

        return
        [
            new(
                "table-1",
                "Table 1",
                "Three values of n at Ro = 100, and where the march ends.",
                ["case", "n", "alpha", "beta", "gamma", "status"],
                [.. PaperSolvers.Cases.Select(Case)]
            ),
            new(
                "table-2",
                "Table 2",
                "The column of figures 4 to 7, with its jet by the march.",
                [.. ParameterHeaders, .. ResultHeaders],
                [Row(new())]
            ),
            new(
                "table-3",
                "Table 3",
                "The columns of figure 8(b), with their jets by the march.",
                ["case", .. ParameterHeaders, .. ResultHeaders],
                [.. PaperSolvers.Storms.Select((column, index) => (object?[])[index + 1, .. Row(column)])]
            ),
        ];
    }

    public static PaperTable Of(IEnumerable<QuotedNumber> numbers) =>
        new(
            "numbers",
            "The numbers that the paper quotes",
            "Ours were computed in the run that wrote this page. Those that do not round to the paper's are marked ≠.",
            ["quantity", "paper", "ours", "agrees", "remark"],
            [
                .. numbers.Select(number =>
                    new object?[]
                    {
                        number.Quantity,
                        number.Printed,
                        number.Ours,
                        number.Agrees ? "true" : "false",
                        number.Remark,
                    }
                ),
            ]
        );

    public static PaperTable Of(PaperFigure figure) =>
        new(
            figure.Name,
            "",
            "",
            ["panel", "curve", "x_quantity", "x", "y_quantity", "y"],
            [
                .. from panel in figure.Figure.Panels.Index()
                from curve in panel.Item.Curves
                from point in curve.Points
                select new object?[]
                {
                    (char)('a' + panel.Index),
                    curve.Name,
                    panel.Item.XLabel,
                    point.X,
                    panel.Item.YLabel,
                    point.Y,
                },
            ]
        );
}
