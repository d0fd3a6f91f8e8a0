namespace Hbl.Cli;

/// <summary>Reads a flag that takes one value. Null stands for a flag that was not given.</summary>
internal static class FlagValue
{
    public static double? Number(string flag, string? text) =>
        text is null ? null
        : text.Contains(',')
            ? throw new UsageException($"{flag} is '{text}'; it takes one number, with a point as its decimal mark")
        : ValueList.Read(flag, text, Dimension.None).Value;

    public static int? Whole(string flag, string? text) =>
        Number(flag, text) switch
        {
            null => null,
            { } value when double.IsInteger(value) && Math.Abs(value) <= int.MaxValue => (int)value,
            _ => throw new UsageException($"{flag} is '{text}'; it must be a whole number, up to {int.MaxValue}"),
        };

    /// <summary>The member that a word names; the first if the flag was not given.</summary>
    public static T Choice<T>(string flag, string? text)
        where T : struct, Enum
    {
        if (text is null)
            return default;
        var choices = Enum.GetValues<T>();
        int index = Array.FindIndex(choices, choice => Word(choice).Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? choices[index]
            : throw new UsageException(
                $"{flag} is '{text}'; it must be one of {string.Join(", ", choices.Select(choice => Word(choice)))}"
            );
    }

    /// <summary>A member as flags and files spell it: SpeedFit is speed-fit.</summary>
    public static string Word(Enum member) =>
        string.Concat(member.ToString().Select((letter, index) => char.IsUpper(letter) && index > 0 ? $"-{letter}" : $"{letter}"))
            .ToLowerInvariant();
}
