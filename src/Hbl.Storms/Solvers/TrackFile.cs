using Hbl.Storms.Formats;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Storms;

/// <summary>
/// Reads best tracks: HURDAT2, ATCF b-decks, IBTrACS CSV and plain tables, plain or gzipped, told apart by their content.
/// </summary>
public static class TrackFile
{
    /// <summary>
    /// The storms of a file, one at a time. A bad line or storm is named in its track, and costs the others nothing.
    /// </summary>
    /// <exception cref="InvalidDataException">The file as a whole cannot be understood.</exception>
    public static IEnumerable<Track> Read(string path)
    {
        using var stream = File.OpenRead(path);
        foreach (var track in Read(stream, path))
            yield return track;
    }

    /// <inheritdoc cref="Read(string)"/>
    /// <param name="stream">The bytes, from where it stands. It stays open.</param>
    /// <param name="name">What messages call it. A plain table of one storm takes its identifier from this.</param>
    public static IEnumerable<Track> Read(Stream stream, string name)
    {
        using var tracks = Guard(() => Choose(new(stream, name), name).GetEnumerator());
        while (Guard(tracks.MoveNext))
            yield return tracks.Current;
    }

    private static IEnumerable<Track> Choose(GuardedText text, string name)
    {
        foreach (string line in text.Start.Split(['\r', '\n'], 200, StringSplitOptions.RemoveEmptyEntries))
        {
            string[] cells = TrackLines.Split(line);
            if (Hurdat2Reader.Recognises(cells))
                return Hurdat2Reader.Read(TrackLines.Of(text), name);
            if (AtcfReader.Recognises(cells))
                return AtcfReader.Read(TrackLines.Of(text), name);
            if (IbtracsReader.Recognises(cells))
                return IbtracsReader.Read(TrackLines.Of(text), name);
        }

        return new PlainTrackReader(new(text, name, TrackColumns.Schema)).Read();
    }

    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UsageException refusal)
        {
            throw new InvalidDataException(refusal.Message);
        }
    }
}
