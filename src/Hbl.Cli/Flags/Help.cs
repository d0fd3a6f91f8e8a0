using System.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Flags;

/// <summary>The help texts, made from the verbs' own declarations.</summary>
internal static class Help
{
    private const int Indent = 30,
        Width = 100;

    public static string Overview(Verb[] verbs) =>
        $"""
            hbl {Provenance.Version}: wind profiles in the hurricane boundary layer

            Usage: hbl VERB [FLAGS]

            {string.Join('\n', verbs.Select(verb => $"  {verb.Name,-10}{verb.Summary}"))}

            Examples:
              hbl solve -G 45 -R 60km --latitude 25N -n 0.4 --surface sea --heights 10,150
              hbl solve --help

            Exit codes: 0 every row has an answer; 1 the run failed; 2 bad flags, an unreadable file, or a warning
            under --strict; 3 some rows are invalid or not converged, or compare disagrees; 130 interrupted.
            """;

    public static string For(Verb verb)
    {
        var text = new StringBuilder($"Usage: hbl {verb.Name} {verb.Usage}\n\n{verb.Summary}\n\n");
        foreach (var flag in verb.Flags.Append(Verb.Strict))
        {
            string line = $"  {(flag.Letter is { } letter ? $"-{letter}, " : "")}{flag.Name} {flag.Value}".PadRight(Indent - 1);
            foreach (string word in flag.Help.Split(' '))
            {
                if (line.Length + word.Length >= Width)
                    (_, line) = (text.Append(line).Append('\n'), new string(' ', Indent - 1));
                line += " " + word;
            }

            text.Append(line).Append('\n');
        }

        return text.Append(verb.Remarks is null ? "" : $"\n{verb.Remarks}\n")
            .Append("\nExamples:\n  ")
            .AppendJoin("\n  ", verb.Examples)
            .ToString();
    }
}
