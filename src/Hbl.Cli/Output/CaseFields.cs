using System.Runtime.CompilerServices;

namespace Hbl.Cli;

/// <summary>The columns that start every result row: its number, what was passed through, and its parameters.</summary>
internal sealed class CaseFields
{
    private readonly (int Cell, string Name)[] passed;
    private readonly Parameter[] parameters;

    public CaseFields(CaseSource source, DelimitedFile? file)
    {
        string[] headers = file?.Headers ?? [];
        var computed = ResultFields.All.Select(field => field.Name).ToHashSet();

        // A result file's own results are worked out afresh. In any other file such a name is the user's data, and is kept.
        bool isResult = headers.Contains(ResultFields.Column.Name) && headers.Contains(ResultFields.Message.Name);
        HashSet<string> taken = new(
            computed.Concat(Parameter.All.Where(parameter => parameter != source.Ignored).Select(parameter => parameter.Header)),
            StringComparer.OrdinalIgnoreCase
        );
        passed =
        [
            .. headers
                .Index()
                .Where(header =>
                    (file?.Quantities[header.Index] ?? source.Ignored) == source.Ignored
                    && !(isResult && computed.Contains(header.Item))
                )
                .Select(header =>
                    (header.Index, Unique(header.Item.Length > 0 ? header.Item : $"unnamed_{header.Index + 1}", taken))
                ),
        ];
        PassedThrough =
        [
            .. passed.Select(pair => pair.Name == headers[pair.Cell] ? pair.Name : $"{headers[pair.Cell]} (as {pair.Name})"),
        ];

        parameters =
        [
            .. Parameter.All.Where(parameter =>
                parameter != source.Ignored
                && (source.Gives(parameter) || (parameter != Parameter.Latitude && parameter != Parameter.Rossby))
            ),
        ];
        bool IsShown(Parameter parameter) =>
            source.Sweep.Swept.Contains(parameter)
            || parameter == Parameter.GradientWind
            || parameter == Parameter.Radius
            || parameter == Parameter.Decay;
        All =
        [
            ResultFields.Column,
            .. passed.Select(
                (pair, index) =>
                    new Field(pair.Name, FieldKind.Text, "passed through from the input") { Label = index < 2 ? pair.Name : null }
            ),
            .. parameters.Select(parameter => IsShown(parameter) ? parameter.Field : parameter.Field with { Label = null }),
        ];
    }

    public IReadOnlyList<Field> All { get; }

    /// <summary>The headers that are not parameters, with the names that they were given if those differ.</summary>
    public IReadOnlyList<string> PassedThrough { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(RowWriter row, Case given)
    {
        row.Integer(given.Number);
        foreach (var (cell, _) in passed)
            row.Text(cell < given.Row.Cells.Length ? given.Row.Cells[cell] : null);
        foreach (var parameter in parameters)
        {
            if (parameter.Dimension is null)
                row.Text(parameter == Parameter.Profile ? given.Profile : given.Advection);
            else if (given.UnreadDrag is { } text && parameter == Parameter.Drag)
                row.Unreadable(text);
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
