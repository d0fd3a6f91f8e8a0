namespace Hbl.Cli;

/// <summary>The values that flags give to parameters. Their product is the sweep; the last parameter varies fastest.</summary>
internal sealed class Sweep
{
    private readonly Axis[] axes;

    /// <param name="flags">What was typed for each parameter that has a flag.</param>
    public Sweep(IEnumerable<(Parameter Parameter, string Text)> flags)
    {
        axes = [.. flags.OrderBy(flag => flag.Parameter.Index).Select(flag => Parse(flag.Parameter, flag.Text))];
        if (axes.Where(axis => axis.Parameter.IsRotation).ToArray() is [var one, var another, ..])
        {
            throw new UsageException(
                $"{one.Parameter.Flag} and {another.Parameter.Flag} both set the Coriolis parameter; give one of them"
            );
        }

        double count = axes.Aggregate(1.0, (product, axis) => product * axis.Count);
        Count =
            count <= ValueList.MostValues
                ? (long)count
                : throw new UsageException(
                    $"the flags make {count:G3} columns, over the limit of {ValueList.MostValues}; use fewer values, or several runs"
                );
    }

    public long Count { get; }

    public IEnumerable<Parameter> Given => axes.Select(axis => axis.Parameter);

    public IEnumerable<Parameter> Swept => axes.Where(axis => axis.Count > 1).Select(axis => axis.Parameter);

    /// <summary>The words given to a text parameter.</summary>
    public string[] Words(Parameter parameter) => Array.Find(axes, axis => axis.Parameter == parameter)?.Words ?? [];

    public void Apply(long combination, Case target)
    {
        for (int next = axes.Length - 1; next >= 0; next--)
        {
            var axis = axes[next];
            (combination, long index) = axis.Count == 1 ? (combination, 0) : Math.DivRem(combination, axis.Count);
            if (axis.Numbers is { } numbers)
                target[axis.Parameter] = numbers[index];
            else if (axis.Parameter == Parameter.Profile)
                target.Profile = axis.Words[index];
            else
                target.Advection = axis.Words[index];
        }
    }

    public override string ToString() =>
        string.Join(' ', axes.Select(axis => $"{axis.Parameter.Flag}={axis.Numbers}{string.Join(',', axis.Words)}"));

    private static Axis Parse(Parameter parameter, string text)
    {
        if (parameter.Dimension is not { } dimension)
        {
            string[] words = [.. (File.Exists(text) ? [text] : text.Split(',')).Select(CaseBuilder.Keyword)];
            if (
                parameter == Parameter.Advection
                && words.Select(CaseBuilder.CheckAdvection).FirstOrDefault(problem => problem is not null) is { } problem
            )
            {
                throw new UsageException($"{parameter.Flag}: {problem}");
            }

            return new(parameter, null, words);
        }

        var numbers = ValueList.Parse(parameter.Flag, text, dimension, parameter == Parameter.Drag ? "none" : null);
        if (
            numbers.Extremes.Where(double.IsFinite).Select(parameter.Check).FirstOrDefault(problem => problem is not null) is
            { } violation
        )
        {
            throw new UsageException($"{parameter.Flag}: {violation}");
        }

        return new(parameter, numbers, []);
    }

    private sealed record Axis(Parameter Parameter, ValueList? Numbers, string[] Words)
    {
        public long Count { get; } = Numbers?.Count ?? Words.Length;
    }
}
