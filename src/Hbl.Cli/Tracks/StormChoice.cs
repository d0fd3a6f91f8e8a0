namespace Hbl.Cli.Tracks;

/// <summary>The years from one to another, both included.</summary>
internal readonly record struct YearRange(int First, int Last)
{
    public int Length => Last - First + 1;

    public bool Contains(int year) => year >= First && year <= Last;

    public override string ToString() => $"{First}:{Last}";
}

/// <summary>Which storms of its files a run takes: the one with a name, those of some years, or all.</summary>
internal sealed record StormChoice(string? Name = null, YearRange? Years = null)
{
    public string Identity => $"{Name}{Years}";

    /// <summary>A storm whose year could not be read is taken, so that it is counted as lost.</summary>
    public bool Takes(FiledTrack found)
    {
        if (Name is not null)
            return found.Track.Matches(Name);
        return Years is not { } years || found.Year is not { } year || years.Contains(year);
    }

    public override string ToString() => Name is null ? $"--years is '{Years}'" : $"--storm is '{Name}'";
}
