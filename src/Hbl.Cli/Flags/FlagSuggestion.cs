namespace Hbl.Cli.Flags;

/// <summary>Finds the flags that an unknown one may have meant.</summary>
internal static class FlagSuggestion
{
    /// <summary>The minimum fraction of letter bigrams that a misspelt flag must have in common with the one suggested.</summary>
    private const double MinLikeness = 0.45;

    /// <summary>Those of the first rule that finds any: the same but for case and dashes, abbreviated, or misspelt.</summary>
    public static List<DeclaredFlag> For(string name, List<DeclaredFlag> declared)
    {
        string typed = Normalise(name);
        bool IsSame(DeclaredFlag flag) => typed == Normalise(flag.Name) || typed == Normalise(flag.Option.ShortName);
        bool IsAbbreviated(DeclaredFlag flag) => Normalise(flag.Name).StartsWith(typed, StringComparison.Ordinal);
        if (typed.Length > 0 && declared.Exists(IsSame))
            return declared.FindAll(IsSame);
        if (typed.Length > 1 && declared.Exists(IsAbbreviated))
            return declared.FindAll(IsAbbreviated);
        var nearest = declared.MaxBy(flag => Likeness(typed, Normalise(flag.Name)))!;
        return Likeness(typed, Normalise(nearest.Name)) >= MinLikeness ? [nearest] : [];
    }

    private static string Normalise(string name) =>
        string.Concat(name.Where(letter => letter is not ('-' or '_'))).ToLowerInvariant();

    /// <summary>Dice's coefficient on pairs of letters.</summary>
    private static double Likeness(string first, string second)
    {
        var own = LetterPairs(first);
        var other = LetterPairs(second);
        return 2.0 * own.Count(other.Contains) / (own.Count + other.Count);
    }

    private static HashSet<string> LetterPairs(string word) => [.. word.Zip(word.Skip(1), (first, second) => $"{first}{second}")];
}
