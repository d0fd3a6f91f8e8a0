namespace Hbl.Cli;

/// <summary>Which parameters differ among the cases of a plot, and so go on its axis and in its legend.</summary>
internal sealed class Variation
{
    private const int MostFamilies = 8;
    private readonly Parameter[] varied;

    public Variation(CaseSource source, IEnumerable<Case> cases)
    {
        List<Case> all = [.. cases];
        int Distinct(Parameter parameter) => all.Select(given => Describe(parameter, given)).Distinct().Count();

        // A swept flag comes first, and then n, which decides whether a column has an answer.
        varied =
        [
            .. Parameter
                .All.Where(parameter => source.Varies(parameter) && parameter != source.Ignored && Distinct(parameter) > 1)
                .OrderByDescending(parameter =>
                    source.Sweep.Swept.Contains(parameter) ? 1 + Distinct(parameter)
                    : parameter == Parameter.Decay ? 1
                    : 0
                ),
        ];
        Leading = varied.FirstOrDefault(parameter =>
            parameter.Dimension is not null && all.TrueForAll(given => double.IsFinite(given[parameter]))
        );
        IsLogarithmic =
            Leading is not null
            && Leading != Parameter.Decay
            && all.Min(Position) is > 0 and var least
            && all.Max(Position) / least >= 40;
        HasFamilies = Leading is not null && all.Select(Family).Distinct().Count() <= Math.Min(MostFamilies, all.Count / 2);
    }

    /// <summary>The parameter for the horizontal axis; null to use the columns' numbers.</summary>
    public Parameter? Leading { get; }

    public bool IsLogarithmic { get; }

    /// <summary>Whether the cases form a few curves along the leading parameter, and not a cloud.</summary>
    public bool HasFamilies { get; }

    public string AxisLabel =>
        Leading is null
            ? "Column"
            : Leading.Field.Label switch
            {
                "n" => "Decay exponent n",
                "R" => "Radius R (km)",
                "Ro" => "Rossby number Ro",
                "C" => "Drag coefficient C",
                "G" => "Gradient wind G (m/s)",
                "lat" => "Latitude (°N)",
                var label => $"{label} ({Leading.Field.ShortUnits})",
            };

    public double Position(Case given) => Leading is null ? given.Number : Shown(Leading, given);

    /// <summary>What sets a case apart from the others, for a legend.</summary>
    public string Name(Case given) =>
        varied.Length > 2
            ? $"column {given.Number}"
            : string.Join(
                ", ",
                (varied.Length > 0 ? varied : [Parameter.GradientWind, Parameter.Radius, Parameter.Decay]).Select(parameter =>
                    Describe(parameter, given)
                )
            );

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

    private static double Shown(Parameter parameter, Case given) => given[parameter] / (parameter == Parameter.Radius ? 1000 : 1);

    private static string Describe(Parameter parameter, Case given) =>
        parameter == Parameter.Profile ? $"{Path.GetFileName(given.Profile)} K"
        : parameter == Parameter.Advection ? $"{given.Advection} advection"
        : double.IsNaN(given[parameter])
            ? parameter == Parameter.Drag ? "no slip"
                : $"no {parameter.Field.Label}"
        : $"{parameter.Field.Label} = {Ticks.Label(Shown(parameter, given))} {(parameter == Parameter.Radius ? "km" : parameter.Field.ShortUnits)}"
            .Replace(" °", "°", StringComparison.Ordinal)
            .TrimEnd();
}
