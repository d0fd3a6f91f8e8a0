using Hbl.Cli.Figures;

namespace Hbl.Cli.Cases;

/// <summary>Which parameters differ among the cases of a plot, and so go on its axis and in its legend.</summary>
internal sealed class Variation
{
    public const int MaxFamilies = 8;

    /// <summary>An axis whose ends differ by this factor is logarithmic.</summary>
    private const double WideRange = 40;
    private readonly Parameter[] varied;
    private readonly Parameter[] shown;

    public Variation(CaseSource source, IEnumerable<Case> cases)
    {
        List<Case> all = [.. cases];
        shown = Array.FindAll(source.Parameters, parameter => parameter is { IsShown: true, WordValues: [] });
        int Distinct(Parameter parameter) => all.Select(given => Describe(parameter, given)).Distinct().Count();

        // A swept flag comes first, and then the last that is always shown.
        int Priority(Parameter parameter)
        {
            if (source.Sweep.Swept.Contains(parameter))
                return 1 + Distinct(parameter);
            return parameter == shown[^1] ? 1 : 0;
        }

        bool Differs(Parameter parameter) => source.Varies(parameter) && parameter != source.Ignored && Distinct(parameter) > 1;
        varied = [.. source.Parameters.Where(Differs).OrderByDescending(Priority)];
        Leading = varied.FirstOrDefault(parameter =>
            parameter.Dimension is not null && all.TrueForAll(given => double.IsFinite(given[parameter]))
        );
        if (Leading is null)
            return;

        double min = all.Min(Position);
        IsLogarithmic = Leading != shown[^1] && min > 0 && all.Max(Position) / min >= WideRange;
        HasFamilies = all.Select(Family).Distinct().Count() <= Math.Min(MaxFamilies, all.Count / 2);
    }

    /// <summary>The parameter for the horizontal axis; null to use the cases' numbers.</summary>
    public Parameter? Leading { get; }

    public bool IsLogarithmic { get; }

    /// <summary>Whether the cases form a few curves along the leading parameter, and not a cloud.</summary>
    public bool HasFamilies { get; }

    public string AxisLabel => Leading is null ? "Row" : AxisLabelOf(Leading);

    public static string AxisLabelOf(Parameter parameter)
    {
        string unit = parameter.Field.ShortUnits is [_, ..] units ? $" ({units})" : "";
        return parameter.AxisLabel ?? parameter.Field.Label + unit;
    }

    /// <summary>A parameter's value in the unit of its axis.</summary>
    public static double Shown(Parameter parameter, Case given) => given[parameter] / (parameter.IsPlottedInKm ? 1000 : 1);

    public double Position(Case given) => Leading is null ? given.Number : Shown(Leading, given);

    /// <summary>What sets a case apart from the others, for a legend.</summary>
    public string Name(Case given)
    {
        var telling = varied.Length > 0 ? varied : shown;
        var described = telling
            .Where(parameter => parameter.AppliesTo?.Invoke(given) != false)
            .Select(parameter => Describe(parameter, given));
        return varied.Length <= 2 && string.Join(", ", described) is [_, ..] name ? name : $"row {given.Number}";
    }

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

    private static string Describe(Parameter parameter, Case given)
    {
        string? label = parameter.Field.Label;
        if (parameter.Dimension is null)
            return $"{Path.GetFileName(given.Word(parameter))} {label}";
        if (double.IsNaN(given[parameter]))
            return parameter.Absence ?? $"no {label}";
        if (double.IsInfinity(given[parameter]) && parameter.WordValues.Length > 0)
            return parameter.WordFor(given[parameter]);

        string unit = parameter.IsPlottedInKm ? "km" : parameter.Field.ShortUnits;
        string space = unit is "" or "°" ? "" : " ";
        return $"{label} = {Ticks.Label(Shown(parameter, given))}{space}{unit}";
    }
}
