using Hbl.Tables.Writing;

namespace Hbl.Cli.Cases;

/// <summary>The columns that start every result row: its number, what was passed through, and its parameters.</summary>
internal sealed class CaseFields
{
    private readonly Parameter[] parameters;

    /// <param name="source">The cases.</param>
    /// <param name="number">The column that numbers them.</param>
    /// <param name="computed">The columns that this verb, or another on the same parameters, works out.</param>
    /// <param name="reserved">Further names that the result uses.</param>
    public CaseFields(CaseSource source, Field number, IEnumerable<Field> computed, IEnumerable<Field> reserved)
    {
        string[] headers = source.Table?.Headers ?? [];
        HashSet<string> results = [number.Name, .. computed.Select(field => field.Name)];

        // A result file's own results are worked out afresh. In any other file such a name is the user's data, and is kept.
        bool isResult =
            headers.Contains(number.Name) && headers.Contains(CaseJob.Message.Name) && headers.Count(results.Contains) >= 6;
        HashSet<string> taken = new(results, StringComparer.OrdinalIgnoreCase);
        taken.UnionWith(source.Parameters.Where(parameter => parameter != source.Ignored).Select(parameter => parameter.Header));
        taken.UnionWith(reserved.Select(field => field.Name));
        PassedCells =
        [
            .. Enumerable
                .Range(0, headers.Length)
                .Where(cell =>
                    (source.Table!.Quantities[cell] ?? source.Ignored) == source.Ignored
                    && !(isResult && results.Contains(headers[cell]))
                ),
        ];
        string[] names = Array.ConvertAll(PassedCells, cell =>
            Unique(headers[cell].Length > 0 ? headers[cell] : $"unnamed_{cell + 1}", taken)
        );
        PassedThrough =
        [
            .. names.Select(
                (name, index) => headers[PassedCells[index]] is var header && header == name ? name : $"{header} (as {name})"
            ),
        ];

        parameters = Array.FindAll(source.Parameters, parameter =>
            parameter != source.Ignored && (!parameter.IsOptional || source.Gives(parameter))
        );
        All =
        [
            number,
            .. names.Select((name, index) => Field.Text(name, "passed through from the input", index < 2 ? name : null)),
            .. parameters.Select(parameter =>
                parameter.IsShown || source.Sweep.Swept.Contains(parameter)
                    ? parameter.Field
                    : parameter.Field with
                    {
                        Label = null,
                    }
            ),
        ];
    }

    public IReadOnlyList<Field> All { get; }

    /// <summary>The cells that are not parameters.</summary>
    public int[] PassedCells { get; }

    /// <summary>Their headers, with the names that they were given if those differ.</summary>
    public IReadOnlyList<string> PassedThrough { get; }

    public void Write(RowWriter row, Case given)
    {
        row.Integer(given.Number);
        foreach (int cell in PassedCells)
            row.Text(cell < given.Row.Cells.Length ? given.Row.Cells[cell] : null);
        foreach (var parameter in parameters)
        {
            if (parameter.Dimension is null)
                row.Text(given.Word(parameter));
            else if (given.Word(parameter) is { } text)
                row.Unreadable(text);
            else if (double.IsInfinity(given[parameter]) && parameter.WordValues.Length > 0)
                row.Word(parameter.WordFor(given[parameter]), 0);
            else
                row.Number(given[parameter]);
        }
    }

    private static string Unique(string name, HashSet<string> taken)
    {
        while (!taken.Add(name))
            name = $"input_{name}";
        return name;
    }
}
