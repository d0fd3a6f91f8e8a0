using Hbl.Common;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Storms.Formats;

/// <summary>Gathers one storm's fixes as they are read, with what has to be said about its lines.</summary>
internal sealed class TrackBuilder(string id, string file, TrackFormat format)
{
    private const int MaxNamedLines = 5;
    private readonly SkippedLines skipped = new(file, MaxNamedLines);
    private readonly List<TrackDoubt> warnings = [];

    public string Id => id;

    public string? OtherId { get; set; }

    public string? Name { get; set; }

    public string? Problem { get; set; }

    public List<TrackFix> Fixes { get; } = [];

    public List<string> Notes { get; } = [];

    public int YearOffset { get; set; }

    public int? StatedYear { get; set; }

    public string? Basin { get; init; }

    public string? Member { get; init; }

    public bool RepeatsId { get; init; }

    /// <summary>The lines that it has been given, good or bad.</summary>
    public int Lines { get; private set; }

    /// <summary>Keeps the first warning of each kind.</summary>
    public void Warn(string kind, string text)
    {
        if (!warnings.Exists(warning => warning.Kind == kind))
            warnings.Add(new(kind, text));
    }

    public void Warn(string kind, long line, string text) => Warn(kind, Invariant($"{file}, line {line}: {text}"));

    /// <summary>Adds the fix of a line, if that has one; or names the line as skipped.</summary>
    public void Add(long line, Func<TrackFix?> read)
    {
        Lines++;
        skipped.Try(line, () => Keep(line, read()));
    }

    /// <summary>The same for a line that has been parsed, to a fix or a fault.</summary>
    public void Add(long line, TrackFix? fix, FormatException? fault)
    {
        Lines++;
        if (fault is null)
            Keep(line, fix);
        else
            skipped.Add(line, fault);
    }

    /// <param name="whyEmpty">The likely reason if it has no fix, and no line was skipped.</param>
    public Track Build(string whyEmpty = "it has no fixes")
    {
        var lines = skipped.Warnings($"lines of {id}");
        if (Fixes.Count == 0)
            Problem ??= lines.Count > 0 ? $"it has no fix that can be read: {lines[0]}" : whyEmpty;
        TrackDoubt[] all = [.. warnings, .. lines.Select(text => new TrackDoubt("skipped lines", text))];
        return new()
        {
            Id = TextFormat.Excerpt(id, TextFormat.LongExcerpt),
            OtherId = OtherId,
            Name = string.IsNullOrEmpty(Name) ? null : TextFormat.Excerpt(Name, TextFormat.LongExcerpt),
            Fixes = Fixes,
            Problem = Problem,
            Notes = Notes,
            YearOffset = YearOffset,
            Format = format,
            AgencyIds = format == TrackFormat.BestTrack ? AgencyId.Among(id, OtherId) : [],
            StatedYear = StatedYear ?? (format == TrackFormat.BestTrack ? AgencyId.Year(id) : null),
            Basin = Basin ?? (format == TrackFormat.BestTrack ? AgencyId.Basin(id) : null),
            Member = Member,
            RepeatsId = RepeatsId,
            Warnings = Array.ConvertAll(all, warning => warning.Text),
            ReadingWarnings = all,
        };
    }

    private void Keep(long line, TrackFix? fix)
    {
        // A track that crosses Greenwich may count on past 360.
        if (fix is not null && Math.Abs(fix.Longitude) is > 360 and <= 540)
            fix = fix with { Longitude = Meridians.Wrap(fix.Longitude) };
        if (fix?.Violation() is { } violation)
            skipped.Add(line, new(violation));
        else if (Fixes.Count == Track.MostFixes)
            Problem = $"it has more than {Track.MostFixes} fixes, which is the limit; check that the file tells its storms apart";
        else if (fix is not null)
            Fixes.Add(fix);
    }
}
