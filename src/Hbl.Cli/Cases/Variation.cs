using Hbl.Cli.Figures;

namespace Hbl.Cli.Cases;

/// <summary>Which parameters differ among the cases of a plot, and so go on its axis and in its legend.</summary>
internal sealed class Variation
{
    private const int MostFamilies = 8;
    private readonly Parameter[] varied,
        shown;

    public Variation(CaseSource source, IEnumerable<Case> cases)
    {
        List<Case> all = [.. cases];
        shown = Array.FindAll(source.Parameters, parameter => parameter is { IsShown: true, WordValues: [] });
        int Distinct(Parameter parameter) => all.Select(given => Describe(parameter, given)).Distinct().Count();

        // A swept flag comes first, and then the last that is always shown.
        varied =
        [
            .. source
                .Parameters.Where(parameter => source.Varies(parameter) && parameter != source.Ignored && Distinct(parameter) > 1)
                .OrderByDescending(parameter =>
                    source.Sweep.Swept.Contains(parameter) ? 1 + Distinct(parameter)
                    : parameter == shown[^1] ? 1
                    : 0
                ),
        ];
        Leading = varied.FirstOrDefault(parameter =>
            parameter.Dimension is not null && all.TrueForAll(given => double.IsFinite(given[parameter]))
        );
        IsLogarithmic =
            Leading is not null
            && Leading != shown[^1]
            && all.Min(Position) is > 0 and var least
            && all.Max(Position) / least >= 40;
        HasFamilies = Leading is not null && all.Select(Family).Distinct().Count() <= Math.Min(MostFamilies, all.Count / 2);
    }

    /// <summary>The parameter for the horizontal axis; null to use the cases' numbers.</summary>
    public Parameter? Leading { get; }

    public bool IsLogarithmic { get; }

    /// <summary>Whether the cases form a few curves along the leading parameter, and not a cloud.</summary>
    public bool HasFamilies { get; }

    public string AxisLabel =>
        Leading is null ? "Row" : Leading.AxisLabel ?? $"{Leading.Field.Label} ({Leading.Field.ShortUnits})";

    public double Position(Case given) => Leading is null ? given.Number : Shown(Leading, given);

    /// <summary>What sets a case apart from the others, for a legend.</summary>
    public string Name(Case given) =>
        varied.Length > 2
            ? $"row {given.Number}"
            : string.Join(", ", (varied.Length > 0 ? varied : shown).Select(parameter => Describe(parameter, given)));

    /// <summary>What sets a case apart, but for the leading parameter.</summary>
    public string Family(Case given) =>
        string.Join(", ", varied.Where(parameter => parameter != Leading).Select(parameter => Describe(parameter, given)));

    /// <summary>The cases in families, each along the axis, with its colour; or all together as one cloud.</summary>
    public List<(string Name, string Colour, List<(Case Given, T Result)> Members)> Group<T>(
        IEnumerable<(Case Given, T Result)> results
    )
    {
        var families = results.GroupBy(pair => HasFamilies ? Family(pair.Given) : "").ToList();
        return
        [
            .. families.Select(
                (family, index) =>
                    (family.Key, Palette.Ordered(index, families.Count), family.OrderBy(pair => Position(pair.Given)).ToList())
            ),
        ];
    }

    private static double Shown(Parameter parameter, Case given) => given[parameter] / (parameter.IsPlottedInKm ? 1000 : 1);

    private static string Describe(Parameter parameter, Case given) =>
        parameter.Dimension is null ? $"{Path.GetFileName(given.Word(parameter))} {parameter.Field.Label}"
        : double.IsNaN(given[parameter]) ? parameter.Absence ?? $"no {parameter.Field.Label}"
        : double.IsInfinity(given[parameter]) && parameter.WordValues.Length > 0 ? parameter.WordFor(given[parameter])
        : $"{parameter.Field.Label} = {Ticks.Label(Shown(parameter, given))} {(parameter.IsPlottedInKm ? "km" : parameter.Field.ShortUnits)}"
            .Replace(" °", "°", StringComparison.Ordinal)
            .TrimEnd();
}
