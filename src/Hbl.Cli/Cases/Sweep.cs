using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Cases;

/// <summary>The values that flags give to parameters. Their product is the sweep; the last parameter varies fastest.</summary>
internal sealed class Sweep
{
    private readonly Axis[] axes;

    public Sweep(IEnumerable<Parameter> typed, Arguments arguments, Terminal terminal)
    {
        axes = [.. typed.Select(parameter => Parse(parameter, arguments[parameter.Flag]!, terminal))];
        Given = Array.ConvertAll(axes, axis => axis.Parameter);
        Swept = Array.ConvertAll(Array.FindAll(axes, axis => axis.Count > 1), axis => axis.Parameter);
        double count = 1;
        foreach (var axis in axes)
        {
            count *= axis.Count;
            if (
                Array.Find(Given, other => other.Sets == axis.Parameter.Sets) is { Sets: not null } first
                && first != axis.Parameter
            )
            {
                throw new UsageException($"{first.Flag} and {axis.Parameter.Flag} both set {first.Sets}; give one of them");
            }
        }

        Count =
            count <= ValueList.MostValues
                ? (long)count
                : throw new UsageException(
                    $"the flags make {count:G3} rows, over the limit of {ValueList.MostValues}; use fewer values, or several runs"
                );
    }

    public long Count { get; }

    public Parameter[] Given { get; }

    public Parameter[] Swept { get; }

    /// <summary>The words given to a parameter that is a word.</summary>
    public string[] Words(Parameter parameter) => Array.Find(axes, axis => axis.Parameter == parameter)?.Words ?? [];

    /// <summary>The ends of the ranges given to a number.</summary>
    public double[] Extremes(Parameter parameter) =>
        Array.Find(axes, axis => axis.Parameter == parameter)?.Numbers?.Extremes ?? [];

    public void Apply(long combination, Case target)
    {
        for (int next = axes.Length - 1; next >= 0; next--)
        {
            var axis = axes[next];
            (combination, long index) = axis.Count == 1 ? (combination, 0) : Math.DivRem(combination, axis.Count);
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
            return new(parameter, null, Array.ConvertAll(File.Exists(text) ? [text] : text.Split(','), parameter.Spelling));

        var numbers = ValueList.Parse(parameter.Flag.Name, text, dimension, terminal.Warn, parameter.ValueOf);
        string? doubt = null;
        foreach (double value in numbers.Extremes)
        {
            if (double.IsFinite(value) && parameter.Check(value) is { } violation)
                throw new UsageException($"{parameter.Flag}: {violation}");
            doubt ??= parameter.Doubt(value);
        }

        if (doubt is not null)
            terminal.Warn($"{parameter.Flag} gives {doubt}");
        return new(parameter, numbers, []);
    }

    private sealed record Axis(Parameter Parameter, ValueList? Numbers, string[] Words)
    {
        public long Count { get; } = Numbers?.Count ?? Words.Length;
    }
}
