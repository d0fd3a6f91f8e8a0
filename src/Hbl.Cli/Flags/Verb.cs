using System.Reflection;
using CommandLine;
using Hbl.Cli.Shell;

namespace Hbl.Cli.Flags;

/// <summary>
/// A verb. The parser makes one from a command line, and fills its properties; a flag that was not given is null.
/// </summary>
internal abstract class Verb
{
    private readonly Dictionary<string, Flag> given = [];

    [Option("strict", HelpText = "Refuse doubtful input, with exit code 2, instead of warning of it.")]
    public bool Strict { get; init; }

    /// <summary>Takes the words after a verb's own operands, which the parser would drop in silence.</summary>
    [Value(1, Hidden = true)]
    public IEnumerable<string> StrayWords { get; init; } = [];

    public string Name => Declaration(GetType()).Name;

    /// <summary>What follows the verb in its usage line.</summary>
    public virtual string Usage => "[FLAGS]";

    /// <summary>What its help says after the flags, if anything.</summary>
    public virtual string? Remarks => null;

    public abstract string[] Examples { get; }

    public static VerbAttribute Declaration(Type verb) => verb.GetCustomAttribute<VerbAttribute>()!;

    /// <summary>What was typed for the flag with a long name, if anything.</summary>
    public Flag? Given(string name) => given.GetValueOrDefault(name);

    /// <summary>Tells each value which flag it came with, so that its messages can say so.</summary>
    public void NameFlags(IEnumerable<DeclaredFlag> declared)
    {
        foreach (var declaration in declared)
        {
            if (declaration.Property.GetValue(this) is not Flag flag)
                continue;
            flag.Name = declaration.Name;
            given.Add(flag.Name, flag);
        }
    }

    public abstract ExitCode Run(Terminal terminal, CancellationToken cancellation);
}
