using Hbl.Cli.Shell;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Cases;

/// <summary>Tells the user what was made of a file's headers, and warns where one may have been misunderstood.</summary>
internal static class HeaderReport
{
    /// <param name="source">The cases.</param>
    /// <param name="fields">What passes through.</param>
    /// <param name="isUsed">Whether any case may use a parameter.</param>
    /// <param name="terminal">Takes the notes and warnings.</param>
    public static void Give(CaseSource source, CaseFields fields, Func<Parameter, bool> isUsed, Terminal terminal)
    {
        if (source.Table is not { } file)
            return;
        bool IsGiven(Parameter parameter) =>
            source.Gives(parameter)
            || (
                parameter.Sets is not null && source.Parameters.Any(other => other.Sets == parameter.Sets && source.Gives(other))
            );
        Parameter[] defaults = Array.FindAll(source.Parameters, parameter =>
            parameter != source.Ignored && !parameter.IsOptional && isUsed(parameter) && !IsGiven(parameter)
        );
        if (defaults.Length > 0)
        {
            terminal.Note(
                $"not in {file.Name}, so at their defaults: {string.Join(", ", defaults.Select(parameter => $"{parameter.Header}={Default(parameter)}"))}"
            );
        }

        if (fields.PassedThrough.Count > 0)
        {
            terminal.Note(
                $"passed through, not parameters: {string.Join(", ", fields.PassedThrough.Select(header => Wording.Excerpt(header)))}"
            );
        }

        int[] unused =
        [
            .. fields.PassedCells.Where(cell =>
                file.Quantities[cell] is null
                && file.Headers[cell].Length > 0
                && file.SampleNumbers(cell).Length > 0
                && !file.IsCounter(cell)
            ),
        ];
        foreach (var parameter in defaults)
            DoubtDefault(parameter, Array.ConvertAll(unused, cell => Wording.Excerpt(file.Headers[cell])), file.Name, terminal);
        foreach (var (cell, quantity) in file.Quantities.Index())
        {
            if (
                quantity is Parameter { Dimension: not null } parameter
                && parameter != source.Ignored
                && isUsed(parameter)
                && file.Headers[cell].Length == 1
                && Array.ConvertAll(file.SampleNumbers(cell), value => parameter.OtherMeaning(file.Headers[cell], value))
                    is [{ } meaning, ..] meanings
                && !meanings.Contains(null)
            )
            {
                terminal.Warn(
                    $"{file.Name}: the header '{file.Headers[cell]}' is read as the {parameter.Field.Description}, but its values look like {meaning}; rename it, as {parameter.Header} if that is meant"
                );
            }
        }
    }

    private static string Default(Parameter parameter) =>
        double.IsNaN(parameter.Default) ? parameter.Words.FirstOrDefault("none") : $"{parameter.Default}";

    private static void DoubtDefault(Parameter parameter, string[] unused, string name, Terminal terminal)
    {
        string[] differences =
        [
            .. from header in unused
            from lookalike in parameter
                .Lookalikes.Where(other => HeaderName.Squash(header).StartsWith(other.Start, StringComparison.Ordinal))
                .Take(1)
            select $"'{header}' {lookalike.Difference}",
        ];
        if (differences.Length == 0 && !(parameter.IsEssential && unused.Length > 0))
            return;
        string beside =
            differences.Length > 0
                ? string.Join("; ", differences)
                : $"the numbers in {Wording.List(unused.Take(6).Select(header => $"'{header}'"))} are not used";
        terminal.Warn(
            $"{name} does not give the {parameter.Field.Description}, so it is at its default of {$"{Default(parameter)} {parameter.Field.ShortUnits}".TrimEnd()}, while {beside}; name a column {parameter.Header}, or give {parameter.Flag}"
        );
    }
}
