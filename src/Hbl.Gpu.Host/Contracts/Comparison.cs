namespace Hbl.Gpu.Host;

/// <summary>One column by the solver under test, the reference solver and the series.</summary>
public sealed class Comparison
{
    internal Comparison(ColumnResult result) => Result = result;

    /// <summary>The result of the method under test, even where another would have stood in for it.</summary>
    public ColumnResult Result { get; }

    /// <summary>The reference solver's result; null for an invalid column.</summary>
    public ColumnResult? Reference { get; internal init; }

    /// <summary>The reference solver's flipped state, where the march has flipped and there is one; else null.</summary>
    public ColumnResult? FlippedReference { get; internal init; }

    /// <summary>The series' result; null where it does not apply.</summary>
    public ColumnResult? Series { get; internal init; }

    /// <summary>
    /// The greatest difference from the reference in either component, over G; null unless both are physical, or both flipped.
    /// </summary>
    public double? ErrorVsReference { get; internal init; }

    /// <summary>The same for the series, whose own truncation usually dominates it.</summary>
    public double? ErrorVsSeries { get; internal init; }

    /// <summary>Whether the solver agrees with the reference; null where the two cannot be compared.</summary>
    public bool? Agrees { get; internal init; }

    /// <summary>What was not compared, or what disagrees; else null.</summary>
    public string? Message { get; internal init; }
}
