using CommandLine;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Flags;

/// <summary>Has CommandLineParser turn a command line into a verb, and rewords its errors.</summary>
internal sealed class CommandLineReader(Type[] verbs, Terminal terminal)
{
    /// <summary>The verb to run; null if help or the version was asked for, and has been printed.</summary>
    public Verb? Read(string[] words)
    {
        var type = Array.Find(verbs, verb => Verb.Declaration(verb).Name == words.FirstOrDefault());
        var declared = type is null ? [] : DeclaredFlag.Of(type);
        using var parser = new Parser(settings =>
        {
            settings.GetoptMode = true;
            settings.AllowMultiInstance = false;
            settings.HelpWriter = null;
        });
        return parser
            .ParseArguments(Prepared(words, declared), verbs)
            .MapResult((Verb verb) => Accept(verb, declared), errors => Answer(errors.First(), words, declared));
    }

    private static string[] Prepared(string[] words, List<DeclaredFlag> declared)
    {
        // The parser knows no -h, and sees --help only as the first word after the verb.
        if (words is ["-h" or "--help", .. var rest])
            return ["help", .. rest];
        if (words.Skip(1).Any(word => word is "--help" or "-h"))
            return ["help", words[0]];
        if (declared.Count == 0)
            return words;
        return [words[0], .. ArgumentNormaliser.Normalise(words[1..], declared, name => Unknown(name, words[0], declared))];
    }

    private static Verb? Accept(Verb verb, List<DeclaredFlag> declared)
    {
        if (verb.StrayWords.FirstOrDefault() is { } stray)
        {
            throw new UsageException(
                $"'{stray}' is a stray word; write a value and its unit without a space, and a list with commas"
            );
        }

        verb.NameFlags(declared);
        return verb;
    }

    private static UsageException Unknown(string name, string verb, List<DeclaredFlag> declared)
    {
        string meant = string.Join(" or ", FlagSuggestion.For(name, declared).Select(flag => flag.Name));
        string advice = meant.Length > 0 ? $"did you mean {meant}? See" : "see";
        return new($"{name} is not a flag of {verb}; {advice} hbl {verb} --help");
    }

    /// <summary>To the parser, a request for help or for the version is an error too.</summary>
    private Verb? Answer(Error error, string[] words, List<DeclaredFlag> declared)
    {
        string text = error switch
        {
            VersionRequestedError when declared.Count == 0 => $"hbl {Provenance.Version}",
            HelpVerbRequestedError { Matched: true } request => Help.For(request.Type),
            HelpVerbRequestedError when words.Length == 1 => Help.Overview(verbs),
            _ => throw Error(error, words, declared),
        };
        terminal.Print(text);
        return null;
    }

    private UsageException Error(Error error, string[] words, List<DeclaredFlag> declared) =>
        error switch
        {
            NoVerbSelectedError => new($"give a verb\n\n{Help.Overview(verbs)}"),
            BadVerbSelectedError bad => NoSuchVerb(bad.Token),
            HelpVerbRequestedError => NoSuchVerb(words[0] == "help" ? words[1] : words[0]),
            VersionRequestedError => Unknown("--version", words[0], declared),
            UnknownOptionError unknown => Unknown($"--{unknown.Token}", words[0], declared),
            RepeatedOptionError repeated => new(
                $"--{repeated.NameInfo.LongName} is given twice; give it once, with commas between its values if it takes several"
            ),
            _ => new($"the command line cannot be read; see hbl {words[0]} --help"),
        };

    private UsageException NoSuchVerb(string word)
    {
        var names = verbs.Select(verb => Verb.Declaration(verb).Name);
        return new($"'{word}' is not a verb; use one of {string.Join(", ", names)}");
    }
}
