using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Flags;

/// <summary>What was typed after a verb. Null stands for a flag that was not given.</summary>
internal sealed class Arguments(Dictionary<string, string> values, List<string> operands)
{
    public IReadOnlyList<string> Operands => operands;

    public string? this[Flag flag] => values.GetValueOrDefault(flag.Name);

    public bool Has(Flag flag) => values.ContainsKey(flag.Name);

    public double? Number(Flag flag, Dimension? dimension = null) =>
        this[flag] is not { } text ? null
        : text.Contains(',')
            ? throw new UsageException($"{flag} is '{text}'; it takes one number, with a point as its decimal mark")
        : ValueList.Read(flag.Name, text, dimension ?? Dimension.None).Value;

    public int? Whole(Flag flag) =>
        Number(flag) switch
        {
            null => null,
            { } value when double.IsInteger(value) && Math.Abs(value) <= int.MaxValue => (int)value,
            _ => throw new UsageException($"{flag} is '{this[flag]}'; it must be a whole number, up to {int.MaxValue}"),
        };

    /// <summary>A list or a range, of at most so many values.</summary>
    public double[]? Numbers(Flag flag, Dimension dimension, int most, Terminal terminal) =>
        this[flag] is { } text ? ValueList.Parse(flag.Name, text, dimension, terminal.Warn).ToArray(flag.Name, most) : null;

    /// <summary>The member that a word names; the first if the flag was not given.</summary>
    public T Choice<T>(Flag flag)
        where T : struct, Enum
    {
        if (this[flag] is not { } text)
            return default;
        var choices = Enum.GetValues<T>();
        foreach (var choice in choices)
        {
            if (Wording.Of(choice).Equals(text, StringComparison.OrdinalIgnoreCase))
                return choice;
        }

        throw new UsageException(
            $"{flag} is '{text}'; it must be one of {string.Join(", ", choices.Select(choice => Wording.Of(choice)))}"
        );
    }

    /// <summary>Warns of each of some flags that was given, since it has no effect.</summary>
    public void WarnIfGiven(Terminal terminal, string reason, params ReadOnlySpan<Flag> flags)
    {
        foreach (var flag in flags)
        {
            if (Has(flag))
                terminal.Warn($"{flag} has no effect {reason}");
        }
    }
}
