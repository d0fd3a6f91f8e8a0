using System.Reflection;
using CommandLine;

namespace Hbl.Cli;

/// <summary>A verb, with its flags as properties.</summary>
internal abstract class Verb
{
    /// <summary>What follows the verb in its usage line.</summary>
    public virtual string Operands => "";

    public virtual string[] Examples => [];

    public abstract ExitCode Run(Terminal terminal, CancellationToken cancellation);
}

/// <summary>Turns a command line into a verb. It first refuses what the parser library would let through unseen.</summary>
internal static class CommandLineReader
{
    public static Type[] Verbs { get; } =
    [
        typeof(SolveVerb),
        typeof(CompareVerb),
        typeof(CriticalVerb),
        typeof(BranchVerb),
        typeof(PaperVerb),
        typeof(MergeVerb),
        typeof(DevicesVerb),
        typeof(BenchVerb),
    ];

    public static VerbAttribute Describe(Type verb) => verb.GetCustomAttribute<VerbAttribute>()!;

    /// <summary>A verb's flags: its own first, and then those that it inherits.</summary>
    public static IEnumerable<(OptionAttribute Option, bool IsSwitch)> Flags(Type verb) =>
        from property in verb.GetProperties()
        let option = property.GetCustomAttribute<OptionAttribute>()
        where option is not null
        select (option, property.PropertyType == typeof(bool));

    /// <summary>The verb to run; null if help or the version was asked for, and has been printed.</summary>
    public static Verb? Read(string[] arguments, Terminal terminal)
    {
        string? text = arguments switch
        {
            [] => throw new UsageException($"give a verb\n\n{Help.Overview()}"),
            ["--help" or "-h" or "help"] => Help.Overview(),
            ["--version" or "version"] => $"hbl {App.Version}",
            ["help", var name] => Help.For(Find(name)),
            [var name, ..] when arguments.Contains("--help") || arguments.Contains("-h") => Help.For(Find(name)),
            _ => null,
        };
        if (text is not null)
        {
            terminal.Print(text);
            return null;
        }

        var verb = Find(arguments[0]);
        var (flags, operands) = Split(verb, arguments[1..]);
        using var parser = new Parser(settings =>
            (settings.GetoptMode, settings.HelpWriter, settings.AutoHelp, settings.AutoVersion) = (true, null, false, false)
        );
        return parser.ParseArguments([arguments[0], .. flags, "--", .. operands], verb).Value as Verb
            ?? throw new UsageException($"the command line could not be read; see hbl {arguments[0]} --help");
    }

    private static Type Find(string name) =>
        Array.Find(Verbs, verb => Describe(verb).Name == name)
        ?? throw new UsageException(
            $"'{name}' is not a verb; use one of {string.Join(", ", Verbs.Select(verb => Describe(verb).Name))}"
        );

    /// <summary>Rewrites each flag as its long name and its value, and sets the operands apart.</summary>
    private static (List<string> Flags, List<string> Operands) Split(Type verb, string[] arguments)
    {
        var known = Flags(verb).ToList();
        List<string> flags = [],
            operands = [];
        HashSet<string> seen = [];
        for (var rest = new Queue<string>(arguments); rest.TryDequeue(out string? word);)
        {
            if (word == "--")
            {
                operands.AddRange(rest);
                break;
            }

            if (word is not ['-', _, ..])
            {
                operands.Add(word);
                continue;
            }

            var (name, value) =
                word[1] != '-' && word.Length > 2 && !char.IsLetter(word[2]) ? (word[..2], word[2..].TrimStart('='))
                : word.Split('=', 2) is [var left, var right] ? (left, right)
                : (word, null);
            var (option, isSwitch) = known.Find(flag =>
                name == $"--{flag.Option.LongName}" || (flag.Option.ShortName is [_] letter && name.TrimStart('-') == letter)
            );
            if (option is null)
                throw Unknown(name, verb, known.Select(flag => flag.Option.LongName));
            if (!seen.Add(option.LongName))
            {
                throw new UsageException(
                    $"{name} is given twice; give it once, with commas between its values if it takes several"
                );
            }

            if (!isSwitch && value is null && rest.TryPeek(out string? next) && !next.StartsWith("--", StringComparison.Ordinal))
                value = rest.Dequeue();
            if (isSwitch ? value is not null : string.IsNullOrWhiteSpace(value))
            {
                throw new UsageException(
                    isSwitch ? $"{name} takes no value; leave out '{value}'" : $"{name} needs a value: {option.MetaValue}"
                );
            }

            flags.AddRange(value is null ? [$"--{option.LongName}"] : [$"--{option.LongName}", value]);
        }

        var operand = Array.Find(verb.GetProperties(), property => property.IsDefined(typeof(ValueAttribute)));
        int most =
            operand is null ? 0
            : operand.PropertyType == typeof(string) ? 1
            : int.MaxValue;
        return operands.Count <= most
            ? (flags, operands)
            : throw new UsageException(
                $"'{operands[most]}' is a stray word; write a value and its unit without a space, and a list with commas"
            );
    }

    private static UsageException Unknown(string name, Type verb, IEnumerable<string> known)
    {
        static HashSet<string> Pairs(string word) => [.. word.Zip(word.Skip(1), (first, second) => $"{first}{second}")];
        var typed = Pairs(name.TrimStart('-').ToLowerInvariant());
        double Likeness(string flag) => 2.0 * Pairs(flag).Count(typed.Contains) / (Pairs(flag).Count + typed.Count);
        string hint = known.MaxBy(Likeness) is { } nearest && Likeness(nearest) >= 0.45 ? $"did you mean --{nearest}? S" : "s";
        return new($"{name} is not a flag of {Describe(verb).Name}; {hint}ee hbl {Describe(verb).Name} --help");
    }
}
