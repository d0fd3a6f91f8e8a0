using System.Text.RegularExpressions;
using Hbl.Tables.Text;

namespace Hbl.Cli.Flags;

/// <summary>
/// The check in front of the parser. That would take --strict for the file in <c>--out --strict</c>, read <c>--strict=no</c> as
/// yes, <c>-G=45</c> as "=45" and <c>-Rossby 100</c> as -R ossby, and pass over a last flag that has no value.
/// </summary>
internal static partial class ArgumentNormaliser
{
    /// <summary>The words after a verb, with each flag's value as a word of its own.</summary>
    /// <param name="words">What was typed.</param>
    /// <param name="declared">The verb's flags.</param>
    /// <param name="unknown">Makes the error for a name that is no flag.</param>
    public static string[] Normalise(string[] words, List<DeclaredFlag> declared, Func<string, UsageException> unknown)
    {
        List<string> mended = [];
        var rest = new Queue<string>(words);
        while (rest.TryDequeue(out string? word))
        {
            if (word is not ['-', _, ..])
            {
                mended.Add(word);
                continue;
            }

            var (name, value) = Split(word);
            if (declared.Find(flag => flag.IsCalled(name)) is not { } flag)
                return IsLong(word) ? [.. mended, word, .. rest] : throw unknown(name);
            mended.Add(flag.Name);
            if (!flag.IsSwitch)
                mended.Add(ValueOf(name, flag, value, rest));
            else if (value is not null)
                throw new UsageException($"{name} takes no value; leave out '{value}'");
        }

        return [.. mended];
    }

    private static bool IsLong(string word) => word.StartsWith("--", StringComparison.Ordinal);

    /// <summary>A flag's name, and any value in the same word: -G45, -G=45 or --gradient-wind=45.</summary>
    private static (string Name, string? Value) Split(string word)
    {
        if (!IsLong(word) && word.Length > 2 && !char.IsLetter(word[2]))
            return (word[..2], word[2..].TrimStart('='));
        string[] parts = word.Split('=', 2);
        return (parts[0], parts.ElementAtOrDefault(1));
    }

    private static string ValueOf(string name, DeclaredFlag flag, string? attached, Queue<string> rest)
    {
        string? value = attached;
        if (value is null && rest.TryPeek(out string? next) && !IsLong(next))
            value = rest.Dequeue();
        if (string.IsNullOrWhiteSpace(value))
            throw new UsageException($"{name} needs a value: {flag.Option.MetaValue}");
        if (Number().IsMatch(value))
            RefuseFurtherNumbers(name, value, rest);
        return value;
    }

    /// <summary>The parser would take the 150 of <c>--heights 10 150</c> for a file.</summary>
    private static void RefuseFurtherNumbers(string name, string value, Queue<string> rest)
    {
        string[] further = [.. rest.TakeWhile(word => Number().IsMatch(word) && !Path.Exists(word))];
        if (further.Length == 0)
            return;
        string list = string.Join(',', further.Prepend(value).Select(word => word.Trim(',')));
        throw new UsageException($"'{further[0]}' follows {name} {value}; join several values with commas, as in {name} {list}");
    }

    /// <summary>Numbers, perhaps in a list or a range and with units; but no name with an extension.</summary>
    [GeneratedRegex(@"^,?-?\.?\d(?!.*\.[A-Za-z])")]
    private static partial Regex Number();
}
