namespace Hbl.Cli.Cases;

/// <summary>
/// One axis of a <see cref="SweepPlane"/>, with a cell for each value. Evenly spaced numbers make an ordinary axis, and any other
/// values are named at their cells.
/// </summary>
internal sealed class PlaneAxis
{
    private readonly Parameter parameter;
    private readonly Dictionary<string, int> indices;

    public PlaneAxis(Parameter parameter, IEnumerable<Case> cases)
    {
        this.parameter = parameter;
        var distinct = cases.DistinctBy(Name).OrderBy(Value).ToList();
        indices = distinct.Index().ToDictionary(pair => Name(pair.Item), pair => pair.Index);
        double[] values = [.. distinct.Select(Value)];
        double step = values.Length > 1 ? (values[^1] - values[0]) / (values.Length - 1) : double.NaN;
        bool isEven =
            values.Length > 1 && values.Index().All(pair => Math.Abs(pair.Item - values[0] - pair.Index * step) < 1e-3 * step);
        Start = isEven ? values[0] - step / 2 : -0.5;
        End = isEven ? values[^1] + step / 2 : Count - 0.5;
        Ticks = isEven ? null : [.. indices.Select(pair => ((double)pair.Value, pair.Key))];
    }

    /// <summary>At least one, so that a plane without an answer can still be drawn.</summary>
    public int Count => Math.Max(1, indices.Count);

    public double Start { get; }

    public double End { get; }

    public string Label => Variation.AxisLabelOf(parameter);

    /// <summary>Null for an ordinary axis.</summary>
    public IReadOnlyList<(double Position, string Text)>? Ticks { get; }

    public int IndexOf(Case given) => indices[Name(given)];

    private double Value(Case given) => parameter.Dimension is null ? double.NaN : Variation.Shown(parameter, given);

    private string Name(Case given) =>
        Value(given) switch
        {
            _ when parameter.Dimension is null => Path.GetFileName(given.Word(parameter) ?? ""),
            double.NaN => "none",
            var value when double.IsInfinity(value) => parameter.WordFor(value),
            var value => Figures.Ticks.Label(value),
        };
}
