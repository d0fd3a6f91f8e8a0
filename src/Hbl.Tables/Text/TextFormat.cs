using System.Text;

namespace Hbl.Tables.Text;

/// <summary>Formatting for messages, flags and files.</summary>
internal static class TextFormat
{
    /// <summary>The characters that a message shows of a path, a name or a list of headers.</summary>
    public const int LongExcerpt = 200;

    /// <summary>The start of a user's text, fit for a one-line message.</summary>
    public static string Excerpt(string text, int max = 60)
    {
        var firstLine = text.TakeWhile(letter => letter is not ('\r' or '\n')).Take(max);
        string line = string.Concat(firstLine.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return line.Length == max && text.Length > max ? line + "..." : line;
    }

    /// <summary>A member as flags and files spell it: SpeedFit is speed-fit.</summary>
    public static string Of(Enum member)
    {
        var word = new StringBuilder();
        foreach (char letter in member.ToString())
        {
            if (char.IsUpper(letter) && word.Length > 0)
                word.Append('-');
            word.Append(char.ToLowerInvariant(letter));
        }
        return word.ToString();
    }

    /// <summary>A list as in a sentence: a, b and c.</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() is [_, .., var last] all ? $"{string.Join(", ", all[..^1])} and {last}" : string.Concat(items);

    public static string Plural(string noun) => noun.EndsWith("ex", StringComparison.Ordinal) ? noun[..^2] + "ices" : noun + "s";
}
