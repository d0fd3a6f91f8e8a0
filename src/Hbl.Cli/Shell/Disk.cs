namespace Hbl.Cli.Shell;

/// <summary>What differs between systems in handling files.</summary>
internal static class Disk
{
    /// <summary>ERROR_SHARING_VIOLATION.</summary>
    public const int SharingViolation = unchecked((int)0x80070020);

    private const int MaxTries = 10;

    private const int MaxLinks = 40;

    /// <summary>In ms.</summary>
    private const int FirstPause = 10;

    /// <summary>
    /// Renames a file over any other. On Windows a virus scanner may hold either for a moment after it is written.
    /// </summary>
    /// <exception cref="IOException">Another program keeps the target open.</exception>
    public static void Replace(string source, string target)
    {
        try
        {
            Retry(() => File.Move(source, target, overwrite: true), OperatingSystem.IsWindows() ? MaxTries : 1, Thread.Sleep);
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException or IOException { HResult: SharingViolation })
        {
            throw new IOException(
                $"cannot replace '{target}', probably because another program has it open; the result is safe in '{source}'; "
                    + "close that program, and run the same command again, with --resume if it takes that",
                failure
            );
        }
    }

    /// <summary>Tries again while a file is held, after pauses that double.</summary>
    public static void Retry(Action attempt, int tries, Action<int> pause)
    {
        for (int done = 1; ; done++)
        {
            try
            {
                attempt();
                return;
            }
            catch (Exception failure)
                when (done < tries && failure is UnauthorizedAccessException or (IOException and not FileNotFoundException))
            {
                pause(FirstPause << (done - 1));
            }
        }
    }

    /// <summary>The full path, with every link on the way followed. The file need not exist.</summary>
    public static string RealPath(string path) => Follow(Path.GetFullPath(path), links: 0);

    /// <summary>
    /// The files that a name with * or ? matches, which Windows' shells leave to the program; or else the name itself.
    /// </summary>
    public static string[] Expand(string pattern)
    {
        string folder = Path.GetDirectoryName(pattern) ?? "";
        string name = Path.GetFileName(pattern);
        string searched = folder.Length > 0 ? folder : ".";
        if (!name.AsSpan().ContainsAny('*', '?') || File.Exists(pattern) || !Directory.Exists(searched))
            return [pattern];
        string[] found = Directory.GetFiles(searched, name, new EnumerationOptions());
        var paths = found.Select(path => Path.Combine(folder, Path.GetFileName(path)));
        return [.. paths.Order(StringComparer.Ordinal).DefaultIfEmpty(pattern)];
    }

    // A link's ".." starts from the folder that really holds the link, so that folder is found first.
    private static string Follow(string path, int links)
    {
        if (links > MaxLinks)
            throw new IOException("its links form a loop");
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;
        string realFolder = Follow(folder, links);
        string entry = Path.GetFullPath(Path.Join(realFolder, Path.GetFileName(path)));
        return new FileInfo(entry).LinkTarget is { } target ? Follow(Path.Combine(realFolder, target), links + 1) : entry;
    }
}
