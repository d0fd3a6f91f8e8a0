using System.Runtime.CompilerServices;

namespace Hbl.Cli;

/// <summary>One column as the user gave it: a file's row, or none, with one combination of the flags' values.</summary>
internal sealed class Case(long number, FileRow row)
{
    private Values values;

    /// <summary>Its place in the whole input, from 1.</summary>
    public long Number => number;

    /// <summary>The default for a case that comes from flags alone.</summary>
    public FileRow Row => row;

    public string? Profile { get; set; } = "constant";

    public string? Advection { get; set; } = "gradient";

    /// <summary>Null where there is a <see cref="Problem"/>.</summary>
    public Column? Column { get; set; }

    public string? Problem { get; set; }

    /// <summary>
    /// A drag cell that could not be read. It is written back as it was, since an empty one would mean no slip.
    /// </summary>
    public string? UnreadDrag { get; set; }

    /// <summary>A numeric parameter in SI; NaN if there is none.</summary>
    public ref double this[Parameter parameter] => ref values[parameter.Index];

    /// <summary>Why this case is invalid, with its line if it has one: the solver's reason, or else its own problem.</summary>
    public string WhyInvalid(string? reason = null) => (row.Line > 0 ? $"line {row.Line}: " : "") + (reason ?? Problem);

    [InlineArray(Parameter.Count)]
    private struct Values
    {
        private double first;
    }
}
