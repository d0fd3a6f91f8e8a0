using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Storms;
using Hbl.Tables.Text;

namespace Hbl.Cli.Tracks;

/// <summary>Which storms of its files a run takes: the one with a name, those of a record's years, or all.</summary>
internal sealed record StormChoice(string? Name = null, RecordYears? Years = null)
{
    public string Identity => Years is { First: not null } ? $"{Name}{Years}" : $"{Name}";

    public override string ToString() => Name is null ? $"--years is '{Years}'" : $"--storm is '{Name}'";
}

/// <summary>A run's storms, with the files that they come from.</summary>
internal sealed class StormInput(TrackFiles files, StormChoice choice, StormCatalog catalog) : IDisposable
{
    private const int MaxListed = 12;
    private const int MaxNotes = 12;

    public StormCatalog Catalog => catalog;

    public string Name => files.Names is [var only] ? only : $"the set of {files.Names.Length} files";

    public int Count => catalog.Count;

    public IEnumerable<Track> Tracks => catalog.Storms.Select(storm => storm.Track);

    /// <summary>The first of the storms by name, and how many there are.</summary>
    public string Listing => Count > MaxListed ? $"{List(Tracks)}, {Count} in all" : List(Tracks);

    /// <summary>Reads the files through once, and tells the user what was made of them. It takes them over.</summary>
    public static StormInput Open(TrackFiles files, StormChoice choice, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            var input = new StormInput(files, choice, Survey(files, choice, terminal, cancellation));
            input.CheckChoice();
            input.Report(terminal);
            return input;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <summary>The input of a run on these storms, at some sites or on a map.</summary>
    public RunInput Input(SiteFile? sites)
    {
        string identity = $"{files.Identity} {choice.Identity}" + (sites is null ? "" : $" {sites.Identity}");
        return new("storm", Count, identity, sites?.Path is { } path ? [.. files.Names, path] : files.Names, new())
        {
            SkippedRows = sites?.Skipped ?? 0,
            Numbering = catalog.NumberingVersion,
        };
    }

    /// <summary>What the result of such a run records of its input.</summary>
    public (string, object)[] Describe(SiteFile? sites)
    {
        (string, object)[] chosen = choice.Name is { } name ? [("selected_storm", name)] : [];
        return [.. files.Description, .. chosen, .. sites?.Description ?? []];
    }

    public void Dispose() => files.Dispose();

    private static StormCatalog Survey(TrackFiles files, StormChoice choice, Terminal terminal, CancellationToken cancellation)
    {
        using var progress = new ProgressBar(terminal, "track check", total: null, advice: null, printsToTerminal: false);
        bool IsChosen(Track track)
        {
            progress.Advance(1);
            return choice.Name is null || track.Matches(choice.Name);
        }

        return new(
            files.Sources,
            new()
            {
                Years = choice.Years,
                Filter = IsChosen,
                Threads = files.Threads,
            },
            cancellation
        );
    }

    private static string List(IEnumerable<Track> tracks)
    {
        var first = tracks.Take(MaxListed + 1).ToList();
        return string.Join(", ", first.Take(MaxListed)) + (first.Count > MaxListed ? " and more" : "");
    }

    private void CheckChoice()
    {
        if (choice.Name is not null && Count > 1)
        {
            throw new UsageException(
                $"{choice}, which fits {Count} storms: {List(Tracks)}; give an identifier, or the name and year"
            );
        }

        if (Count > 0)
            return;

        bool HasChosenName(Track track) =>
            track.Name is { } name && choice.Name?.StartsWith(name, StringComparison.OrdinalIgnoreCase) == true;
        var all = files.Sources.SelectMany(source => source.Read());
        string others = List(all.Where(HasChosenName).Concat(all.Where(track => !HasChosenName(track))));
        throw new UsageException(
            others.Length == 0 ? $"{Name} has no storm in it" : $"{choice}, and {Name} has no such storm; it has {others}"
        );
    }

    private void Report(Terminal terminal)
    {
        foreach (string note in catalog.Notes.Take(MaxNotes))
            terminal.Note(note);
        if (catalog.Notes.Count > MaxNotes)
            terminal.Note($"there are {catalog.Notes.Count - MaxNotes} more such notes; run a file alone to see its own");
        if (choice.Years is not null)
            terminal.Note(catalog.Summary);
        foreach (string caveat in catalog.Caveats)
            terminal.Note(caveat);
        terminal.WarnOfAll([.. catalog.Warnings]);
    }
}
