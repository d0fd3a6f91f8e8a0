using Hbl.Tables.Text;

namespace Hbl.Storms.Formats;

/// <summary>Gathers one storm's fixes as they are read, with what has to be said about its lines.</summary>
internal sealed class TrackBuilder(string id, string file)
{
    private const int MostWarnings = 5;
    private readonly List<string> warnings = [];
    private int unsaid;

    public string Id { get; set; } = id;

    public string? OtherId { get; set; }

    public string? Name { get; set; }

    public string? Problem { get; set; }

    public List<TrackFix> Fixes { get; } = [];

    /// <summary>The lines that it has been given, good or bad.</summary>
    public int Lines { get; private set; }

    /// <summary>Adds the fix of a line, if that has one; or names the line as skipped.</summary>
    public void Add(long line, Func<TrackFix?> read)
    {
        Lines++;
        try
        {
            var fix = read();
            if (fix?.Violation() is { } violation)
                throw new FormatException(violation);
            if (Fixes.Count == Track.MostFixes)
            {
                Problem =
                    $"it has more than {Track.MostFixes} fixes, which is the limit; check that the file tells its storms apart";
            }
            else if (fix is not null)
            {
                Fixes.Add(fix);
            }
        }
        catch (FormatException fault)
        {
            Warn($"{file}, line {line} is skipped: {fault.Message}");
        }
    }

    public void Warn(string text)
    {
        if (warnings.Count < MostWarnings)
            warnings.Add(text);
        else
            unsaid++;
    }

    /// <param name="whyEmpty">The likely reason if it has no fix, and no line was skipped.</param>
    public Track Build(string whyEmpty = "it has no fixes") =>
        new()
        {
            Id = Wording.Excerpt(Id, 200),
            OtherId = OtherId,
            Name = string.IsNullOrEmpty(Name) ? null : Wording.Excerpt(Name, 200),
            Fixes = Fixes,
            Problem = Problem
                ?? (
                    Fixes.Count > 0 ? null
                    : warnings.Count > 0 ? $"it has no fix that can be read: {warnings[0]}"
                    : whyEmpty
                ),
            Warnings = unsaid == 0 ? warnings : [.. warnings, $"{file}: {unsaid} more lines of {Id} are skipped"],
        };
}
