using Hbl.Cli.Shell;
using Hbl.Storms;
using Hbl.Tables.Reading;

namespace Hbl.Cli.Tracks;

/// <summary>
/// Files of tracks, which can be read again and again. A file is open only while it is read, but a pipe is kept.
/// </summary>
internal sealed class TrackFiles : IDisposable
{
    private readonly List<(string Name, Stream? Piped)> files = [];
    private readonly List<string> checksums = [];
    private readonly Averaging averaging;

    public TrackFiles(IEnumerable<string> paths, Averaging averaging, Terminal terminal, CancellationToken cancellation)
    {
        this.averaging = averaging;
        foreach (string path in paths)
        {
            var (source, name) = terminal.OpenOperand(path);
            bool isFile = source.CanSeek && path != "-";
            var stream = InputBytes.Seekable(source, cancellation);
            files.Add((name, isFile ? null : stream));
            checksums.Add(Checksum.Of(stream));
            if (isFile)
                stream.Dispose();
        }

        Identity = string.Join(' ', checksums) + (averaging == Averaging.OneMinute ? "" : $" {averaging}");
    }

    /// <summary>How many threads may parse them.</summary>
    public required int Threads { get; init; }

    public string[] Names => [.. files.Select(file => file.Name)];

    /// <summary>Text that differs between any two different sets of files.</summary>
    public string Identity { get; }

    /// <summary>
    /// What a result records of them. Folders are left out, so that the parts of a run agree wherever they ran.
    /// </summary>
    public (string, object)[] Description =>
        [
            ("tracks", string.Join(", ", Names.Select(Path.GetFileName))),
            ("track_checksums", string.Join(", ", checksums)),
            ("track_averaging", WindLabels.Period(averaging)),
        ];

    public IEnumerable<TrackSource> Sources =>
        files.Select(file => new TrackSource(file.Name, () => Read(file.Name, file.Piped)));

    public void Dispose() => files.ForEach(file => file.Piped?.Dispose());

    private IEnumerable<Track> Read(string name, Stream? piped)
    {
        using var opened = piped is null ? InputBytes.Open(name) : null;
        var stream = opened ?? piped!;
        stream.Position = 0;
        foreach (var track in TrackFile.Read(stream, name, averaging, Threads))
            yield return track;
    }
}
