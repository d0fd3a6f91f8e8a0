using Hbl.Cli.Shell;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Cases;

/// <summary>Tells the user what was made of a file's headers, and warns where one may have been misunderstood.</summary>
internal static class HeaderReport
{
    private const int MaxNamed = 6;

    /// <param name="source">The cases.</param>
    /// <param name="fields">What passes through.</param>
    /// <param name="isUsed">Whether any case may use a parameter.</param>
    /// <param name="terminal">Takes the notes and warnings.</param>
    public static void Give(CaseSource source, CaseFields fields, Func<Parameter, bool> isUsed, Terminal terminal)
    {
        if (source.Table is not { } file)
            return;
        var used = Array.FindAll(source.Parameters, parameter => parameter != source.Ignored && isUsed(parameter));
        var defaults = Array.FindAll(used, parameter => !parameter.IsOptional && !IsSet(source, parameter));
        string values = string.Join(", ", defaults.Select(parameter => $"{parameter.Header}={Default(parameter)}"));
        if (defaults.Length > 0)
            terminal.Note($"not in {file.Name}, so at their defaults: {values}");
        string passed = string.Join(", ", fields.PassedThrough.Select(header => TextFormat.Excerpt(header)));
        if (fields.PassedThrough.Count > 0)
            terminal.Note($"passed through, not parameters: {passed}");

        var numeric = file
            .UnusedCells.Intersect(fields.PassedCells)
            .Where(cell => file.SampleNumbers(cell).Length > 0 && !file.IsCounter(cell));
        string[] unused = [.. numeric.Select(cell => TextFormat.Excerpt(file.Headers[cell]))];
        foreach (var parameter in defaults)
            WarnOfDefault(parameter, unused, file.Name, terminal);
        foreach (var parameter in used.Where(file.Has).OrderBy(file.CellOf))
            WarnOfLetter(parameter, file, terminal);
    }

    private static bool IsSet(CaseSource source, Parameter parameter) =>
        source.Gives(parameter) || source.Parameters.Where(parameter.SetsTheSameAs).Any(source.Gives);

    private static string Default(Parameter parameter) =>
        double.IsNaN(parameter.Default) ? parameter.Words.FirstOrDefault("none") : $"{parameter.Default}";

    /// <summary>Warns of a default that stands beside unused numbers which may have been meant for it.</summary>
    private static void WarnOfDefault(Parameter parameter, string[] unused, string name, Terminal terminal)
    {
        string beside = string.Join("; ", unused.Select(header => Difference(parameter, header)).OfType<string>());
        if (beside.Length == 0 && parameter.IsEssential && unused.Length > 0)
            beside = $"the numbers in {TextFormat.List(unused.Take(MaxNamed).Select(header => $"'{header}'"))} are not used";
        if (beside.Length == 0)
            return;
        string value = parameter.WithUnit(Default(parameter));
        terminal.Warn(
            $"{name} does not give the {parameter.Field.Description}, so it is at its default of {value}, while {beside}; "
                + $"name a column {parameter.Header}, or give {parameter.Flag}"
        );
    }

    /// <summary>How a header that might be taken for a parameter differs from it; null for any other.</summary>
    private static string? Difference(Parameter parameter, string header)
    {
        foreach (var (start, difference) in parameter.Lookalikes)
        {
            if (HeaderName.Normalise(header).StartsWith(start, StringComparison.Ordinal))
                return $"'{header}' {difference}";
        }

        return null;
    }

    /// <summary>Warns of a header of one letter, if all its first values fit another meaning of that letter.</summary>
    private static void WarnOfLetter(Parameter parameter, DelimitedFile file, Terminal terminal)
    {
        string header = file.HeaderOf(parameter);
        if (parameter.Dimension is null || header.Length != 1)
            return;
        string?[] meanings = Array.ConvertAll(file.SampleNumbers(file.CellOf(parameter)), value =>
            parameter.OtherMeaning(header, value)
        );
        if (meanings.Length == 0 || meanings.Contains(null))
            return;
        terminal.Warn(
            $"{file.Name}: the header '{header}' is read as the {parameter.Field.Description}, "
                + $"but its values look like {meanings[0]}; rename it, as {parameter.Header} if that is meant"
        );
    }
}
