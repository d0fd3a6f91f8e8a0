using CommandLine;
using CommandLine.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Flags;

/// <summary>The help texts, made from the verbs' own declarations.</summary>
internal static class Help
{
    private const int Width = 100;

    public static string Overview(Type[] verbs)
    {
        var summaries = verbs.Select(Verb.Declaration).Select(verb => $"  {verb.Name.PadRight(10)}{verb.HelpText}");
        return $"""
            hbl {Provenance.Version}: wind profiles in the hurricane boundary layer

            Usage: hbl VERB [FLAGS]

            {string.Join('\n', summaries)}

            Examples:
              hbl solve -G 45 -R 60km --latitude 25 -n 0.4 --surface sea --heights 10,150
              hbl solve --help

            Exit codes: 0 every row has an answer; 1 the run failed; 2 bad flags, an unreadable file, or a warning
            under --strict; 3 some rows are invalid or not converged, or compare disagrees; 130 interrupted.
            """;
    }

    public static string For(Type type)
    {
        var verb = (Verb)Activator.CreateInstance(type)!;
        string?[] paragraphs =
        [
            $"Usage: hbl {verb.Name} {verb.Usage}",
            Verb.Declaration(type).HelpText,
            Flags(type),
            verb.Remarks,
            $"Examples:\n  {string.Join("\n  ", verb.Examples)}",
        ];
        return string.Join("\n\n", paragraphs.OfType<string>());
    }

    private static string Flags(Type type)
    {
        using var parser = new Parser(settings => settings.HelpWriter = null);
        var text = new HelpText
        {
            MaximumDisplayWidth = Width,
            AddDashesToOption = true,
            AutoHelp = false,
            AutoVersion = false,
        };
        text.AddOptions(parser.ParseArguments([Verb.Declaration(type).Name], type));
        return text.ToString().ReplaceLineEndings("\n").Trim('\n');
    }
}
