using Hbl.Cli.Shell;

namespace Hbl.Cli.Flags;

/// <summary>A flag. Its value is text until a verb reads it.</summary>
/// <param name="Name">Its long name, with the dashes.</param>
/// <param name="Value">What its value is called in the help; null for a switch.</param>
/// <param name="Help">What it does.</param>
internal sealed record Flag(string Name, string? Value, string Help)
{
    public char? Letter { get; init; }

    public override string ToString() => Name;
}

internal abstract class Verb
{
    /// <summary>Every verb takes it.</summary>
    public static Flag Strict { get; } =
        new("--strict", null, "Refuse doubtful input, with exit code 2, instead of warning of it.");

    public abstract string Name { get; }

    public abstract string Summary { get; }

    /// <summary>What follows the verb in its usage line.</summary>
    public virtual string Usage => "[FLAGS]";

    public virtual int MostOperands => 0;

    public abstract Flag[] Flags { get; }

    /// <summary>What its help says after the flags, if anything.</summary>
    public virtual string? Remarks => null;

    public abstract string[] Examples { get; }

    public abstract ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation);
}
