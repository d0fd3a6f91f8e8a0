using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Runs;

/// <summary>Refuses outputs that would destroy an input or each other, however their paths are spelt.</summary>
internal static class OverwriteGuard
{
    /// <summary>The endings of an output's own name, and of the working files that a run keeps beside it.</summary>
    private static readonly string[] Endings =
    [
        "",
        ".lock",
        ".run",
        ".run.new",
        ".partial",
        ".partial.run",
        ".partial.run.new",
        ".partial.converted",
        ".partial.partial",
        ".partial.partial.converted",
        ".partial.draft",
        ".partial.draft.partial",
        ".partial.draft.partial.converted",
    ];

    /// <param name="outputs">Ordinary files, in folders that can be written.</param>
    /// <param name="inputs">They are enumerated only if something could be written over.</param>
    public static void Check(string[] outputs, IEnumerable<string> inputs)
    {
        bool mayOverwrite = outputs.Any(output => Endings.Any(ending => File.Exists(output + ending)));
        string[] read = mayOverwrite ? [.. inputs.Where(File.Exists).Select(Disk.RealPath)] : [];
        foreach (var (index, output) in outputs.Index())
        {
            if (FindClash(output, [.. read, .. outputs[..index], .. outputs[(index + 1)..]]) is { } clash)
            {
                throw new UsageException(
                    $"writing '{output}' would destroy '{clash}', which is named twice among the inputs and outputs; "
                        + "give each its own name"
                );
            }
        }
    }

    /// <summary>
    /// Only the file system knows which spellings mean one file: it may ignore case, or have a folder mounted twice. So a marker
    /// is made beside the output, and looked for beside each other path.
    /// </summary>
    private static string? FindClash(string output, string[] others)
    {
        string marker = $".{Environment.ProcessId}.probe";
        using var held = File.Create(output + marker, 1, FileOptions.DeleteOnClose);
        bool IsWritten(string path, string ending) =>
            path.EndsWith(ending, StringComparison.OrdinalIgnoreCase) && File.Exists(path[..^ending.Length] + marker);
        return Array.Find(others, path => Endings.Any(ending => IsWritten(path, ending)));
    }
}
