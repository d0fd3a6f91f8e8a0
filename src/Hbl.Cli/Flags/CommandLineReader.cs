using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Flags;

/// <summary>Turns a command line into a verb and its arguments, and refuses whatever would pass unseen.</summary>
internal static class CommandLineReader
{
    /// <summary>The verb to run; null if help or the version was asked for, and has been printed.</summary>
    public static (Verb Verb, Arguments Arguments)? Read(string[] words, Verb[] verbs, Terminal terminal)
    {
        Verb Find(string name) =>
            Array.Find(verbs, verb => verb.Name == name)
            ?? throw new UsageException(
                $"'{name}' is not a verb; use one of {string.Join(", ", verbs.Select(verb => verb.Name))}"
            );
        string? text = words switch
        {
            [] => throw new UsageException($"give a verb\n\n{Help.Overview(verbs)}"),
            ["--help" or "-h" or "help"] => Help.Overview(verbs),
            ["--version" or "version"] => $"hbl {Provenance.Version}",
            ["help", var name] => Help.For(Find(name)),
            [var name, ..] when Array.Exists(words, word => word is "--help" or "-h") => Help.For(Find(name)),
            _ => null,
        };
        if (text is null)
            return (Find(words[0]), Split(Find(words[0]), words[1..]));
        terminal.Print(text);
        return null;
    }

    private static Arguments Split(Verb verb, string[] words)
    {
        Flag[] known = [.. verb.Flags, Verb.Strict];
        Dictionary<string, string> values = [];
        List<string> operands = [];
        for (int next = 0; next < words.Length;)
        {
            string word = words[next++];
            if (word == "--")
            {
                operands.AddRange(words[next..]);
                break;
            }

            if (word is not ['-', _, ..])
            {
                operands.Add(word);
                continue;
            }

            var (name, value) =
                word[1] != '-' && word.Length > 2 && !char.IsLetter(word[2]) ? (word[..2], word[2..].TrimStart('='))
                : word.Split('=', 2) is [var left, var right] ? (left, right)
                : (word, null);
            var flag = Array.Find(known, flag =>
                name == flag.Name || (name.TrimStart('-') is [var letter] && letter == flag.Letter)
            ) ?? throw Unknown(name, verb, known);
            if (
                flag.Value is not null
                && value is null
                && next < words.Length
                && !words[next].StartsWith("--", StringComparison.Ordinal)
            )
            {
                value = words[next++];
            }

            if (!values.TryAdd(flag.Name, value ?? ""))
            {
                throw new UsageException(
                    $"{name} is given twice; give it once, with commas between its values if it takes several"
                );
            }

            if (flag.Value is null ? value is not null : string.IsNullOrWhiteSpace(value))
            {
                throw new UsageException(
                    flag.Value is null ? $"{name} takes no value; leave out '{value}'" : $"{name} needs a value: {flag.Value}"
                );
            }
        }

        return operands.Count <= verb.MostOperands
            ? new(values, operands)
            : throw new UsageException(
                $"'{operands[verb.MostOperands]}' is a stray word; write a value and its unit without a space, and a list with commas"
            );
    }

    private static UsageException Unknown(string name, Verb verb, Flag[] known)
    {
        static HashSet<string> Pairs(string word) => [.. word.Zip(word.Skip(1), (first, second) => $"{first}{second}")];
        var typed = Pairs(name.TrimStart('-').ToLowerInvariant());
        double Likeness(Flag flag) =>
            2.0 * Pairs(flag.Name[2..]).Count(typed.Contains) / (Pairs(flag.Name[2..]).Count + typed.Count);
        string hint = known.MaxBy(Likeness) is { } nearest && Likeness(nearest) >= 0.45 ? $"did you mean {nearest}? S" : "s";
        return new($"{name} is not a flag of {verb.Name}; {hint}ee hbl {verb.Name} --help");
    }
}
