using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;
using static System.Net.WebUtility;

namespace Hbl.Cli.Verbs.Paper;

/// <summary>The report as one HTML page that needs no other file.</summary>
internal static class PaperPage
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; }
        body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.7rem; line-height: 1.25; } h2 { margin-top: 2.5rem; font-size: 1.25rem; }
        figure { margin: 2.5rem 0; } img { display: block; max-width: 100%; margin: auto; }
        figcaption { max-width: 50rem; margin: .5rem auto; }
        .scroll { overflow-x: auto; } table { border-collapse: collapse; font-size: .9rem; }
        th, td { padding: .3rem .6rem; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top; }
        th { border-bottom: 2px solid #444; }
        .number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
        #numbers ~ div td:first-child { min-width: 19rem; } .differs { background: #fff4e0; } a { color: #0072b2; }
        """;

    public static string Render(
        IEnumerable<(PaperFigure Figure, byte[] Png)> figures,
        IEnumerable<PaperTable> tables,
        PaperTable numbers
    ) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Sathia and Giometto, recomputed</title>
            <style>{Style}</style>
            </head>
            <body>
            <h1>Sathia and Giometto, recomputed</h1>
            <p>The figures, tables and numbers of <cite>An analytical solution for horizontal velocity profiles in the hurricane
            boundary layer</cite>, by K. R. Sathia and M. G. Giometto, as hbl {Provenance.Version} computes them on the CPU.
            Each figure is worked out from its caption and the text; where those do not give the values that were swept, the
            legend gives ours. The data of each figure and table is in a CSV file beside this page.</p>
            <p><a href="#figures">Figures</a> · <a href="#table-1">Tables</a> · <a href="#numbers">Quoted numbers</a></p>
            <h2 id="figures">Figures</h2>
            {string.Join('\n', figures.Select(pair => Render(pair.Figure, pair.Png)))}
            {string.Join('\n', tables.Append(numbers).Select(Render))}
            </body>
            </html>

            """;

    private static string Render(PaperFigure figure, byte[] png)
    {
        string caption = HtmlEncode(figure.Caption);
        int width = PanelPainter.Width * figure.Figure.Across;
        string image = $"<img width=\"{width}\" alt=\"{caption}\" src=\"data:image/png;base64,{Convert.ToBase64String(png)}\">";
        return $"<figure id=\"{figure.Name}\">{image}<figcaption><b>Figure {figure.Number}.</b> {caption}</figcaption></figure>";
    }

    private static string Render(PaperTable table) =>
        $"""
            <h2 id="{table.Name}">{HtmlEncode(table.Title)}</h2>
            <p>{HtmlEncode(table.Caption)}</p>
            <div class="scroll"><table>
            <tr>{string.Concat(table.Headers.Zip(table.Rows[0], Heading))}</tr>
            {string.Join('\n', table.Rows.Select(Row))}
            </table></div>
            """;

    private static string Heading(string header, object? firstCell)
    {
        string style = IsNumber(firstCell) ? " class=\"number\"" : "";
        return $"<th{style}>{HtmlEncode(Title(header))}</th>";
    }

    private static string Title(string header)
    {
        var known = ColumnParameters.All.Select(parameter => parameter.Field).Concat(ResultFields.Diagnostics);
        if (known.FirstOrDefault(field => field.Name == header) is not { ShortUnits: [_, ..] units } found)
            return header;
        string? name = found.Kind == FieldKind.Exact ? found.Label : header[..header.LastIndexOf('_')].Replace('_', ' ');
        return $"{name} ({units})";
    }

    private static string Row(object?[] cells)
    {
        string style = cells.Contains("false") ? " class=\"differs\"" : "";
        return $"<tr{style}>{string.Concat(cells.Select(Cell))}</tr>";
    }

    private static string Cell(object? cell) =>
        cell switch
        {
            "true" => "<td>=</td>",
            "false" => "<td>≠</td>",
            _ when IsNumber(cell) => $"<td class=\"number\">{Digits(cell).Replace('-', '−')}</td>",
            _ => $"<td>{HtmlEncode($"{cell}")}</td>",
        };

    private static bool IsNumber(object? cell) =>
        cell is double or int || (cell is string text && NumberText.Read(text, Dimension.None).Problem is null);

    // Adding zero drops the sign of −0.
    private static string Digits(object? cell) =>
        cell switch
        {
            double large when Math.Abs(large) >= 1e5 => $"{large:F0}",
            double number => $"{number + 0.0:g5}",
            _ => $"{cell}",
        };
}
