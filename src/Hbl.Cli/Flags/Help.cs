using System.Text;
using CommandLine.Text;

namespace Hbl.Cli;

/// <summary>The help texts, made from the verbs' own attributes.</summary>
internal static class Help
{
    private const int Indent = 30,
        Width = 100;

    public static string Overview() =>
        $"""
            hbl {App.Version}: wind profiles in the hurricane boundary layer

            Usage: hbl VERB [FLAGS]

            {string.Join(
                '\n',
                CommandLineReader.Verbs.Select(CommandLineReader.Describe).Select(verb => $"  {verb.Name,-10}{verb.HelpText}")
            )}

            Examples:
              hbl solve -G 45 -R 60km --latitude 25N -n 0.4 --drag 0.002
              hbl solve --help

            Exit codes: 0 every column has an answer; 1 the run failed; 2 bad flags or an unreadable file;
            3 some rows are invalid or not converged, or compare disagrees; 130 interrupted.
            """;

    public static string For(Type type)
    {
        var (verb, about) = ((Verb)Activator.CreateInstance(type)!, CommandLineReader.Describe(type));
        var text = new StringBuilder($"Usage: hbl {about.Name} {verb.Operands}".TrimEnd() + $"\n\n{about.HelpText}\n\n");
        foreach (var (option, _) in CommandLineReader.Flags(type))
        {
            string names =
                $"  {(option.ShortName.Length > 0 ? $"-{option.ShortName}, " : "")}--{option.LongName} {option.MetaValue}";
            text.Append(names.PadRight(Indent - 1))
                .Append(' ')
                .Append(
                    TextWrapper.WrapAndIndentText(option.HelpText, Indent, Width - Indent).TrimStart().ReplaceLineEndings("\n")
                )
                .Append('\n');
        }

        if (verb is ColumnFlags)
        {
            text.Append(
                "\nA parameter takes a value, a list (0.3,0.45) or an inclusive range (0:0.45:0.05); several make their\nproduct. Bare numbers are SI; a value may carry its unit, as in 50km or 78kt.\n"
            );
        }

        return text.Append("\nExamples:\n  ").AppendJoin("\n  ", verb.Examples).ToString();
    }
}
