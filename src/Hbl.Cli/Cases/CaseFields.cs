using Hbl.Tables.Writing;

namespace Hbl.Cli.Cases;

/// <summary>The columns that start every result row: its number, what was passed through, and its parameters.</summary>
internal sealed class CaseFields
{
    /// <summary>A file with this many of the computed columns is one of our own results.</summary>
    private const int MinResults = 6;

    /// <summary>The passed columns that a terminal's table has room for.</summary>
    private const int MaxShown = 2;

    private readonly Parameter[] parameters;

    /// <param name="source">The cases.</param>
    /// <param name="number">The column that numbers them.</param>
    /// <param name="computed">The columns that this verb, or another on the same parameters, works out.</param>
    /// <param name="reserved">Further names that the result uses.</param>
    public CaseFields(CaseSource source, Field number, IEnumerable<Field> computed, IEnumerable<Field> reserved)
    {
        string[] headers = source.Table?.Headers ?? [];
        HashSet<string> results = [number.Name, .. computed.Select(field => field.Name)];
        var taken = new HashSet<string>(results, StringComparer.OrdinalIgnoreCase);
        taken.UnionWith(source.Parameters.Where(parameter => parameter != source.Ignored).Select(parameter => parameter.Header));
        taken.UnionWith(reserved.Select(field => field.Name));

        // A result file's own results are worked out afresh. In any other file such a name is the user's data, and is kept.
        bool isResult =
            headers.Contains(number.Name)
            && headers.Contains(CaseJob.Message.Name)
            && headers.Count(results.Contains) >= MinResults;
        List<Field> fields = [number];
        for (int cell = 0; cell < headers.Length; cell++)
        {
            string header = headers[cell];
            bool isParameter = source.Table!.Heading.QuantityAt(cell) is { } quantity && quantity != source.Ignored;
            if (isParameter || (isResult && results.Contains(header)))
                continue;
            string name = Unique(header.Length > 0 ? header : $"unnamed_{cell + 1}", taken);
            fields.Add(Field.Text(name, "passed through from the input", PassedCells.Count < MaxShown ? name : null));
            PassedCells.Add(cell);
            PassedThrough.Add(header == name ? name : $"{header} (as {name})");
        }

        parameters = Array.FindAll(source.Parameters, parameter =>
            parameter != source.Ignored && (!parameter.IsOptional || source.Gives(parameter))
        );
        foreach (var parameter in parameters)
        {
            bool isShown = parameter.IsShown || source.Sweep.Swept.Contains(parameter);
            fields.Add(isShown ? parameter.Field : parameter.Field with { Label = null });
        }

        All = fields;
    }

    public IReadOnlyList<Field> All { get; }

    /// <summary>The cells that are not parameters.</summary>
    public List<int> PassedCells { get; } = [];

    /// <summary>Their headers, with the names that they were given if those differ.</summary>
    public List<string> PassedThrough { get; } = [];

    public void Write(RowWriter row, Case given)
    {
        row.Integer(given.Number);
        foreach (int cell in PassedCells)
            row.Text(given.Row.At(cell));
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
