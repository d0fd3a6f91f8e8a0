using System.Collections.Concurrent;
using Hbl.Tables.Reading;

namespace Hbl.Cli.Runs;

/// <summary>The files that a run's items name, such as tables. A resumed or merged run must find them unchanged.</summary>
/// <param name="folder">Where relative paths are looked for first.</param>
internal class SideFiles(string? folder = null)
{
    private readonly ConcurrentDictionary<string, string> located = new();

    /// <summary>The checksum of each file that has been used, by the name that it was given.</summary>
    public ConcurrentDictionary<string, string> Checksums { get; } = new();

    public string Locate(string name) =>
        located.GetOrAdd(name, name =>
            folder is not null && File.Exists(Path.Combine(folder, name)) ? Path.Combine(folder, name) : name
        );

    /// <summary>Notes that a file is used, and gives its checksum; null if it does not exist.</summary>
    public string? Use(string name)
    {
        if (Checksums.TryGetValue(name, out string? known))
            return known;
        string path = Locate(name);
        return File.Exists(path) ? Checksums.GetOrAdd(name, Checksum.OfFile(path)) : null;
    }
}
