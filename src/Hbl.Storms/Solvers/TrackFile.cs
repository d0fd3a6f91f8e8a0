using Hbl.Storms.Formats;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Storms;

/// <summary>
/// Reads tracks: HURDAT2, ATCF b-decks, IBTrACS CSV, the catalogues STORM and IRIS, and plain tables. They may be gzipped, and
/// are told apart by their content.
/// </summary>
public static class TrackFile
{
    /// <summary>A format must be recognisable within this many lines.</summary>
    private const int SniffedLines = 200;

    /// <summary>
    /// The storms of a file, one at a time. A bad line or storm is named in its track, and costs the others nothing.
    /// </summary>
    /// <exception cref="InvalidDataException">The file as a whole cannot be understood.</exception>
    public static IEnumerable<Track> Read(string path) => Read(path, threads: 1);

    /// <inheritdoc cref="Read(string)"/>
    /// <param name="stream">The bytes, from where it stands. It stays open.</param>
    /// <param name="name">What messages call it. A plain table of one storm takes its identifier from this.</param>
    public static IEnumerable<Track> Read(Stream stream, string name) => Read(stream, name, Averaging.OneMinute);

    /// <inheritdoc cref="Read(string)"/>
    /// <param name="stream">The bytes, from where it stands. It stays open.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="averaging">
    /// The period of the maximum wind in a plain table or in IRIS. The other formats have their own.
    /// </param>
    public static IEnumerable<Track> Read(Stream stream, string name, Averaging averaging) =>
        Read(stream, name, averaging, threads: 1);

    /// <inheritdoc cref="Read(string)"/>
    /// <param name="stream">The bytes, from where it stands. It stays open.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="averaging">The period of the maximum wind in a plain table or in IRIS.</param>
    /// <param name="threads">How many threads parse the lines of a synthetic catalogue.</param>
    public static IEnumerable<Track> Read(Stream stream, string name, Averaging averaging, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        if (averaging == Averaging.ThreeSeconds)
            throw new ArgumentException("the averaging is 3 seconds; a track's wind must be a mean over 1 or 10 minutes");
        using var tracks = Guard(() => Choose(stream, name, averaging, threads).GetEnumerator());
        while (Guard(tracks.MoveNext))
            yield return tracks.Current;
    }

    internal static IEnumerable<Track> Read(string path, int threads)
    {
        using var stream = File.OpenRead(path);
        foreach (var track in Read(stream, path, Averaging.OneMinute, threads))
            yield return track;
    }

    private static IEnumerable<Track> Choose(Stream stream, string name, Averaging averaging, int threads)
    {
        var text = new GuardedText(stream, name, allowsNul: true, UnreadFormats.OtherSource);
        if (UnreadFormats.Describe(text.Start) is { } unread)
            throw new UsageException($"{name} {unread}");

        bool isUnderText = false;
        foreach (string line in text.Start.Split(['\r', '\n'], SniffedLines, StringSplitOptions.RemoveEmptyEntries))
        {
            string[] cells = TrackLines.Split(line);
            if (Hurdat2Reader.Recognises(cells))
                return WithOwnPeriod(Hurdat2Reader.Read(TrackLines.Of(text), name), name, averaging);
            if (AtcfReader.Recognises(cells))
                return WithOwnPeriod(AtcfReader.Read(TrackLines.Of(text), name), name, averaging);
            if (IbtracsReader.Recognises(cells))
                return WithOwnPeriod(IbtracsReader.Read(TrackLines.Of(text), name), name, averaging);
            if (!isUnderText && IrisLayout.Recognises(cells))
                return new SyntheticReader(new IrisLayout(averaging), name).Read(text, threads);
            if (!isUnderText && StormLayout.Recognises(cells))
            {
                return WithOwnPeriod(new SyntheticReader(new StormLayout(name), name).Read(text, threads), name, averaging);
            }

            // Numbers under a table's header are that table's, however much they look like a catalogue's.
            isUnderText |= cells.Any(cell => HeaderName.Read(cell, [TrackColumns.Latitude]) is not null);
        }

        return new PlainTrackReader(new(text, name, TrackColumns.Schema), averaging).Read();
    }

    private static IEnumerable<Track> WithOwnPeriod(IEnumerable<Track> tracks, string name, Averaging averaging)
    {
        if (averaging == Averaging.OneMinute)
            return tracks;
        var warning = new TrackDoubt(
            "averaging",
            $"--track-averaging has no effect on {name}, whose format fixes its winds' period"
        );
        return tracks.Select(track => track.With(warning));
    }

    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UsageException error)
        {
            throw new InvalidDataException(error.Message);
        }
    }
}
