namespace Hbl.Tables.Reading;

/// <summary>The lines of a file that could not be read. The first few are named, and the rest are counted.</summary>
internal sealed class SkippedLines(string file, int maxNamed)
{
    private readonly List<string> named = [];

    public int Count { get; private set; }

    /// <summary>Reads one line. If that throws a <see cref="FormatException"/>, the line is skipped for its reason.</summary>
    public void Try(long line, Action read)
    {
        try
        {
            read();
        }
        catch (FormatException fault)
        {
            Add(line, fault);
        }
    }

    public void Add(long line, FormatException fault)
    {
        Count++;
        if (named.Count < maxNamed)
            named.Add($"{file}, line {line} is skipped: {fault.Message}");
    }

    /// <param name="lines">What to call the lines that are only counted.</param>
    public List<string> Warnings(string lines = "lines") =>
        Count == named.Count ? named : [.. named, $"{file}: {Count - named.Count} more {lines} are skipped"];
}
