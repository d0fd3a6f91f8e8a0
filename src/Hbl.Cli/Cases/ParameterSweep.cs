using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Cases;

/// <summary>The values that flags give to parameters. Their product is the sweep; the last parameter varies fastest.</summary>
internal sealed class ParameterSweep
{
    private readonly Axis[] axes;

    public ParameterSweep(IEnumerable<Parameter> typed, Verb verb, Terminal terminal)
    {
        axes = [.. typed.Select(parameter => Parse(parameter, verb.Given(parameter.Flag)!.Text, terminal))];
        Given = Array.ConvertAll(axes, axis => axis.Parameter);
        Swept = [.. axes.Where(axis => axis.Count > 1).Select(axis => axis.Parameter)];
        foreach (var parameter in Given)
        {
            if (Array.Find(Given, parameter.SetsTheSameAs) is { } first && first != parameter)
                throw new UsageException($"{first.Flag} and {parameter.Flag} both set {first.Sets}; give one of them");
        }

        double count = 1;
        foreach (var axis in axes)
            count *= axis.Count;
        if (count > ValueList.MaxValues)
        {
            throw new UsageException(
                $"the flags make {count:G3} rows, over the limit of {ValueList.MaxValues}; use fewer values, or several runs"
            );
        }
        Count = (long)count;
    }

    public long Count { get; }

    public Parameter[] Given { get; }

    public Parameter[] Swept { get; }

    /// <summary>The words given to a parameter that is a word.</summary>
    public string[] Words(Parameter parameter) => Array.Find(axes, axis => axis.Parameter == parameter)?.Words ?? [];

    /// <summary>The ends of the ranges given to a number.</summary>
    public double[] Extremes(Parameter parameter) =>
        Array.Find(axes, axis => axis.Parameter == parameter)?.Numbers?.Extremes ?? [];

    /// <summary>Whether its flag gives a number a value in every case.</summary>
    public bool AlwaysGives(Parameter parameter) => Extremes(parameter) is [_, ..] values && !Array.Exists(values, double.IsNaN);

    /// <summary>How many values a swept parameter takes.</summary>
    public long CountOf(Parameter parameter) => Array.Find(axes, axis => axis.Parameter == parameter)!.Count;

    public void Apply(long combination, Case target)
    {
        for (int next = axes.Length - 1; next >= 0; next--)
        {
            var axis = axes[next];
            long index = 0;
            if (axis.Count > 1)
                combination = Math.DivRem(combination, axis.Count, out index);
            if (axis.Numbers is { } numbers)
                target[axis.Parameter] = numbers[index];
            else
                target.SetWord(axis.Parameter, axis.Words[index]);
        }
    }

    public override string ToString() =>
        string.Join(' ', axes.Select(axis => $"{axis.Parameter.Flag}={axis.Numbers}{string.Join(',', axis.Words)}"));

    private static Axis Parse(Parameter parameter, string text, Terminal terminal)
    {
        if (parameter.Dimension is not { } dimension)
        {
            // The name of a file may hold a comma.
            string[] words = File.Exists(text) ? [text] : text.Split(',');
            return new(parameter, null, Array.ConvertAll(words, parameter.CanonicalForm));
        }

        foreach (string item in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (parameter.Choices is { } choices && item.Length > 0 && char.IsLetter(item[0]) && parameter.ValueOf(item) is null)
                throw new UsageException($"{parameter.Flag} is '{TextFormat.Excerpt(item)}'; {choices}");
        }

        var numbers = ValueList.Parse(parameter.Flag, text, dimension, terminal.Warn, parameter.ValueOf);
        string? warning = null;
        foreach (double value in numbers.Extremes)
        {
            if (double.IsFinite(value) && parameter.Check(value) is { } violation)
                throw new UsageException($"{parameter.Flag}: {violation}");
            warning ??= parameter.Warning(value);
        }

        if (warning is not null)
            terminal.Warn($"{parameter.Flag} gives {warning}");
        return new(parameter, numbers, []);
    }

    private sealed record Axis(Parameter Parameter, ValueList? Numbers, string[] Words)
    {
        public long Count { get; } = Numbers?.Count ?? Words.Length;
    }
}
