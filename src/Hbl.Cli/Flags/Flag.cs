using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Flags;

/// <summary>
/// What was typed for a flag. It stays text until a verb reads it, because the parser's own numbers have no units, and it would
/// read 0,3 as 3.
/// </summary>
internal sealed class Flag(string text)
{
    public string Text => text;

    /// <summary>Its long name, with the dashes.</summary>
    public string Name { get; set; } = "";

    /// <summary>A switch, for a message that names it; null if it was not given.</summary>
    public static Flag? Switch(string name, bool isGiven) => isGiven ? new("") { Name = name } : null;

    public double Number(Dimension? dimension = null)
    {
        if (text.Contains(','))
            throw Error("it takes one number, with a point as its decimal mark");
        return ValueList.Read(Name, text, dimension ?? Dimension.None).Value;
    }

    public int Whole()
    {
        double value = Number();
        if (!double.IsInteger(value) || Math.Abs(value) > int.MaxValue)
            throw Error($"it must be a whole number, up to {int.MaxValue}");
        return (int)value;
    }

    /// <summary>A list or a range, with a limit on the number of values.</summary>
    public double[] Numbers(Dimension dimension, int max, Terminal terminal) =>
        ValueList.Parse(Name, text, dimension, terminal.Warn).ToArray(Name, max);

    /// <summary>The member that it names.</summary>
    public T Choice<T>()
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        string[] words = Array.ConvertAll(choices, choice => TextFormat.Of(choice));
        int chosen = Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
        return chosen >= 0 ? choices[chosen] : throw Error($"it must be one of {string.Join(", ", words)}");
    }

    public UsageException Error(string rule) => new($"{Name} is '{text}'; {rule}");
}

internal static class FlagWarnings
{
    /// <summary>Warns of each of some flags that was given, since it has no effect.</summary>
    public static void WarnIfGiven(this Terminal terminal, string reason, params Flag?[] flags)
    {
        foreach (var flag in flags.OfType<Flag>())
            terminal.Warn($"{flag.Name} has no effect {reason}");
    }
}
