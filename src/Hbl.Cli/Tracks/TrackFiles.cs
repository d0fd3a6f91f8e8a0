using Hbl.Cli.Shell;
using Hbl.Storms;
using Hbl.Tables.Reading;

namespace Hbl.Cli.Tracks;

/// <summary>A storm, with its file, and its year in the whole record.</summary>
internal sealed record FiledTrack(string File, Track Track, int? Year);

/// <summary>Files of tracks, which can be read again and again. Only one is open at a time, but for pipes.</summary>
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
            ("track_averaging", WindWords.Period(averaging)),
        ];

    /// <exception cref="InvalidDataException">A file as a whole cannot be understood.</exception>
    public IEnumerable<FiledTrack> Read()
    {
        var years = new YearCounter();
        foreach (var (name, piped) in files)
        {
            using var opened = piped is null ? InputBytes.Open(name) : null;
            var stream = opened ?? piped!;
            stream.Position = 0;
            years.BeginFile();
            foreach (var track in TrackFile.Read(stream, name, averaging))
                yield return new(name, track, years.Count(track.Year));
        }
    }

    public void Dispose() => files.ForEach(file => file.Piped?.Dispose());
}
