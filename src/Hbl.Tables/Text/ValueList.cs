namespace Hbl.Tables.Text;

/// <summary>
/// The values of a numeric flag: single values and inclusive ranges, with commas between. Ranges are not stored.
/// </summary>
internal sealed class ValueList
{
    public const long MaxValues = 1_000_000_000;
    private readonly Run[] runs;

    private ValueList(Run[] runs)
    {
        this.runs = runs;
        Count = runs.Sum(run => run.Count);
    }

    public long Count { get; }

    /// <summary>The first and last value of each part: between them lie all the others.</summary>
    public double[] Extremes
    {
        get
        {
            double[] ends = new double[2 * runs.Length];
            for (int part = 0; part < runs.Length; part++)
            {
                ends[2 * part] = runs[part][0];
                ends[2 * part + 1] = runs[part][runs[part].Count - 1];
            }
            return ends;
        }
    }

    public double this[long index]
    {
        get
        {
            int part = 0;
            for (; index >= runs[part].Count; part++)
                index -= runs[part].Count;
            return runs[part][index];
        }
    }

    /// <param name="flag">The flag's name, for messages.</param>
    /// <param name="text">What was typed.</param>
    /// <param name="dimension">The units that it may carry.</param>
    /// <param name="warn">Told if only some of the values have a unit, or a range seems to be in MATLAB's order.</param>
    /// <param name="words">Words that stand for values.</param>
    public static ValueList Parse(
        string flag,
        string text,
        Dimension dimension,
        Action<string> warn,
        Func<string, double?>? words = null
    )
    {
        string[] parts = text.Split(',');
        var runs = Array.ConvertAll(parts, part =>
            words?.Invoke(part) is { } value ? new(value, 0, 1, 1) : ParseRun(flag, part, dimension, warn)
        );
        if (parts.Length > 1 && dimension != Dimension.Latitude && text.Any(char.IsLetter))
        {
            var ends = parts.Where(part => words?.Invoke(part) is null).SelectMany(part => part.Split(':').Take(2));
            NumberReading[] read = [.. ends.Select(end => Read(flag, end, dimension))];
            string values = TextFormat.List(read.Select(value => Invariant($"{value.Value:G7}")));
            if (read.Any(value => value.IsScaled) && read.Any(LacksUnit))
            {
                warn(
                    $"{flag} is '{text}', with a unit on only some values, and is read as {values} {dimension.Unit}; "
                        + "give each value its unit"
                );
            }
        }

        return new(runs);
    }

    /// <summary>The values as an array, if there are not too many.</summary>
    public double[] ToArray(string flag, int max) =>
        Count <= max
            ? [.. Enumerable.Range(0, (int)Count).Select(index => this[index])]
            : throw new UsageException($"{flag} has {Count} values, over the limit of {max}; use a longer step");

    public override string ToString() => string.Join(',', runs.Select(run => $"{run[0]:R}:{run[run.Count - 1]:R}/{run.Count}"));

    public static NumberReading Read(string flag, string text, Dimension dimension)
    {
        var reading = NumberText.Read(text, dimension);
        if (reading.IsMissing)
            throw new UsageException($"{flag} is '{text}', which is a missing value; give a number");
        if (reading.Problem is { } problem)
            throw new UsageException($"{flag} is '{text}', which {problem}");
        return reading;
    }

    private static bool LacksUnit(NumberReading reading) => !reading.HasUnit && reading.Value != 0;

    private static Run ParseRun(string flag, string text, Dimension dimension, Action<string> warn)
    {
        string[] pieces = text.Split(':');
        if (pieces.Length is not (1 or 3))
            throw new UsageException($"{flag} is '{text}'; a range is START:STOP:STEP, such as 0:0.45:0.05");
        NumberReading[] parts = [.. pieces.Select(piece => Read(flag, piece, dimension))];
        if (parts is [var only])
            return new(only.Value, 0, 1, 1);
        if (dimension != Dimension.Latitude && parts.Any(part => part.HasUnit) && parts.Any(LacksUnit))
        {
            throw new UsageException(
                $"{flag} is '{text}', with a unit on only some of its parts; give each its unit, as in 20km:200km:20km"
            );
        }

        double start = parts[0].Value;
        double step = parts[2].Value;
        double steps = (parts[1].Value - start) / step;
        double stepsIfSwapped = (step - start) / parts[1].Value;
        bool suitsMatlab = double.IsFinite(stepsIfSwapped) && stepsIfSwapped >= 1;
        string order = $"a range is START:STOP:STEP, so for MATLAB's {text} write {pieces[0]}:{pieces[2]}:{pieces[1]}";
        if (step == 0 || !(steps >= 0))
        {
            string rule = "the step must not be 0, and must lead from the start to the stop";
            throw new UsageException($"{flag} is '{text}'; {rule}{(suitsMatlab ? $"; {order}" : "")}");
        }

        if (steps >= MaxValues)
        {
            throw new UsageException(
                $"{flag} is '{text}', which makes {steps + 1:G3} values, over the limit of {MaxValues}; use a longer step"
            );
        }

        // A stop that rounding has put a hair short of a value still takes it in.
        long count = 1 + (long)(steps * (1 + 1e-12) + 1e-9);
        bool fitsOnlySwapped = !IsWhole(steps) && IsWhole(stepsIfSwapped) && stepsIfSwapped > steps;
        if (suitsMatlab && (fitsOnlySwapped || (count == 1 && steps > 0)))
            warn($"{flag} is '{text}', which makes {(count == 1 ? "one value" : $"{count} values")}; {order}");
        return InDecimals(start, step, count);
    }

    private static bool IsWhole(double steps) => Math.Abs(steps - Math.Round(steps)) < 1e-6;

    /// <summary>Counting in whole numbers of the last decimal place gives 0.15, not 0.15000000000000002.</summary>
    private static Run InDecimals(double start, double step, long count)
    {
        const double MaxScale = 1e18;
        const double MaxExactWhole = 1e15;
        double reach = Math.Abs(start) + Math.Abs(step) * count;
        for (double scale = 1; scale <= MaxScale && reach * scale < MaxExactWhole; scale *= 10)
        {
            if (Math.Round(start * scale) / scale == start && Math.Round(step * scale) / scale == step)
                return new(Math.Round(start * scale), Math.Round(step * scale), scale, count);
        }

        return new(start, step, 1, count);
    }

    private readonly record struct Run(double Start, double Step, double Scale, long Count)
    {
        public double this[long index] => (Start + index * Step) / Scale;
    }
}
