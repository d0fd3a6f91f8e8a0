namespace Hbl.Tables.Reading;

/// <summary>
/// A table, opened and checked. A pipe is copied to a temporary file if the run must know all of it beforehand.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream stream;

    /// <param name="source">The bytes. This takes them over.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="quantities">What its headers may name.</param>
    /// <param name="needsWhole">Whether <see cref="Lines"/> and <see cref="Checksum"/> must be known.</param>
    /// <param name="cancellation">Stops the first look through a long file.</param>
    public InputFile(
        Stream source,
        string name,
        IReadOnlyList<Quantity> quantities,
        bool needsWhole,
        CancellationToken cancellation
    )
    {
        stream = needsWhole && !source.CanSeek ? Spool(source, cancellation) : source;
        try
        {
            if (stream.CanSeek)
            {
                Lines = Survey(name, quantities, cancellation);
                Checksum = needsWhole ? Reading.Checksum.Of(Rewound()) : null;
                Table = new(Rewound(), name, quantities);
            }
            else
            {
                // A pipe may have nothing to give for a long while, and Ctrl-C must still be heard.
                Table = Task.Run(() => new DelimitedFile(stream, name, quantities), cancellation)
                    .WaitAsync(cancellation)
                    .GetAwaiter()
                    .GetResult();
                Lines = Table.KnownLines;
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public DelimitedFile Table { get; }

    /// <summary>An upper bound on the rows; null for a long pipe.</summary>
    public long? Lines { get; }

    public string? Checksum { get; }

    public void Dispose() => stream.Dispose();

    /// <summary>Counts the lines, and finds any fault that would otherwise stop the run hours in.</summary>
    private long Survey(string name, IReadOnlyList<Quantity> quantities, CancellationToken cancellation)
    {
        var text = new GuardedText(stream, name);
        long lines = text.CountLines(cancellation);
        foreach (var _ in text.HasQuotes ? new DelimitedFile(Rewound(), name, quantities).Rows : [])
            cancellation.ThrowIfCancellationRequested();
        return lines;
    }

    private Stream Rewound()
    {
        stream.Position = 0;
        return stream;
    }

    /// <summary>A pipe's bytes in a temporary file.</summary>
    public static FileStream Spool(Stream pipe, CancellationToken cancellation)
    {
        var copy = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            0,
            FileOptions.DeleteOnClose
        );
        pipe.CopyToAsync(copy, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
        pipe.Dispose();
        copy.Position = 0;
        return copy;
    }
}
