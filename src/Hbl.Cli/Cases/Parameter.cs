using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Cases;

/// <summary>One input of a case. Its header names, units, checks and result column all follow from this declaration.</summary>
/// <param name="flag">The long name of its flag, which its verbs declare for the parser.</param>
/// <param name="result">Its column in a result, whose name is also its usual header.</param>
/// <param name="dimension">Its units; null for a word.</param>
/// <param name="names">The names that a header may give it, in lower case without spaces, underscores or a unit.</param>
internal sealed class Parameter(string flag, Field result, Dimension? dimension, params string[] names)
    : Quantity(result.Name, dimension, names)
{
    private static int declared;

    /// <summary>Its index among a case's values.</summary>
    public int Slot { get; } = Interlocked.Increment(ref declared) - 1;

    public string Flag => flag;

    public Field Field { get; } = dimension is null ? result : result with { Kind = FieldKind.Exact };

    /// <summary>NaN for none.</summary>
    public double Default { get; init; } = double.NaN;

    /// <summary>The words that it knows, whatever their case. For a word, the first is its default.</summary>
    public string[] Words { get; init; } = [];

    /// <summary>
    /// The numbers that the words of a number stand for. NaN means that there is none, and so does an empty cell.
    /// </summary>
    public double[] WordValues { get; init; } = [];

    /// <summary>The rule that a value breaks by itself, if any.</summary>
    public Func<double, string?> Check { get; init; } = _ => null;

    /// <summary>The typical range of real cases. A value outside it gets a warning.</summary>
    public (double Min, double Max) TypicalRange { get; init; } = (double.MinValue, double.MaxValue);

    /// <summary>What a header of one letter more likely means, given that header and one of its values; or null.</summary>
    public Func<string, double, string?> OtherMeaning { get; init; } = (_, _) => null;

    /// <summary>The starts of headers that might be taken for it, each with how it differs.</summary>
    public (string Start, string Difference)[] Lookalikes { get; init; } = [];

    /// <summary>Whether a case means little without it, so that its default is suspect beside unused numbers.</summary>
    public bool IsEssential { get; init; }

    /// <summary>What it sets, if other parameters can set that too. One of them is enough.</summary>
    public string? Sets { get; init; }

    /// <summary>Whether a case uses it. This may look at the parameters that have no such condition, and at words.</summary>
    public Func<Case, bool>? AppliesTo { get; init; }

    /// <summary>Whether it is a column of a result only where it was given.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether a terminal's table always shows it.</summary>
    public bool IsShown { get; init; }

    /// <summary>Its name on a plot's axis, if its label and unit will not do, and whether it is shown there in km.</summary>
    public string? AxisLabel { get; init; }

    public bool IsPlottedInKm { get; init; }

    /// <summary>What to write in place of a word that it does not know; null for the usual advice.</summary>
    public string? Choices { get; init; }

    /// <summary>What a legend calls a case that has none.</summary>
    public string? Absence { get; init; }

    /// <summary>A known keyword in its canonical case; any other text as it is.</summary>
    public string CanonicalForm(string text)
    {
        foreach (string word in Words)
        {
            if (text.AsSpan().Trim().Equals(word, StringComparison.OrdinalIgnoreCase))
                return word;
        }

        return text.Trim();
    }

    /// <summary>The number that a word stands for; null for any other text.</summary>
    public double? ValueOf(string text)
    {
        int word = WordValues.Length > 0 ? Array.IndexOf(Words, CanonicalForm(text)) : -1;
        return word >= 0 ? WordValues[word] : null;
    }

    /// <summary>The word for an infinite value.</summary>
    public string WordFor(double value) => Words[Array.IndexOf(WordValues, value)];

    /// <summary>Why a value is suspect, as a clause; or null.</summary>
    public string? Warning(double value)
    {
        if (!IsAtypical(value))
            return null;
        string defaults = $"from {TypicalRange.Min} to {WithUnit($"{TypicalRange.Max}")}";
        return $"{WithUnit($"{value:G7}")}, which no hurricane has: the {Field.Description} is usually {defaults}; "
            + "check its unit and its meaning";
    }

    public bool IsAtypical(double value) => double.IsFinite(value) && (value < TypicalRange.Min || value > TypicalRange.Max);

    /// <summary>Whether it sets the same thing as another parameter, as a latitude and a Rossby number do.</summary>
    public bool SetsTheSameAs(Parameter other) => Sets is not null && Sets == other.Sets;

    public string WithUnit(string value) => $"{value} {Field.ShortUnits}".TrimEnd();
}
