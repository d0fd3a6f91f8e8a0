namespace Hbl.Tables.Reading;

/// <summary>
/// A table, opened and checked. A pipe is copied to a temporary file if the run must know all of it beforehand.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream stream;

    /// <param name="source">The bytes. This takes them over.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="schema">What its headers may name.</param>
    /// <param name="needsWhole">Whether <see cref="Lines"/> and <see cref="Checksum"/> must be known.</param>
    /// <param name="cancellation">Stops the first look through a long file.</param>
    public InputFile(Stream source, string name, Schema schema, bool needsWhole, CancellationToken cancellation)
    {
        stream = needsWhole ? InputBytes.Seekable(source, cancellation) : source;
        try
        {
            if (stream.CanSeek)
            {
                Lines = Survey(name, schema, cancellation);
                Checksum = needsWhole ? Reading.Checksum.Of(Rewound()) : null;
                Table = new(Rewound(), name, schema);
            }
            else
            {
                // A pipe may have nothing to give for a long while, and Ctrl-C must still be heard.
                Table = Task.Run(() => new DelimitedFile(stream, name, schema), cancellation)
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

    /// <summary>The different texts in a quantity's column, by a pass of its own. A pipe that streams gives none.</summary>
    public HashSet<string> Texts(Quantity quantity, Schema schema)
    {
        if (!stream.CanSeek)
            return [];
        long position = stream.Position;
        var table = new DelimitedFile(Rewound(), Table.Name, schema);
        HashSet<string> texts = [.. table.Rows.Select(row => table.Text(row, quantity))];
        stream.Position = position;
        return texts;
    }

    public void Dispose() => stream.Dispose();

    /// <summary>Counts the lines, and finds any fault that would otherwise stop the run hours in.</summary>
    private long Survey(string name, Schema schema, CancellationToken cancellation)
    {
        var text = new GuardedText(stream, name);
        long lines = text.CountLines(cancellation);
        if (!text.HasQuotes)
            return lines;

        // Only parsing finds a quote that is not closed.
        foreach (var _ in new DelimitedFile(Rewound(), name, schema).Rows)
            cancellation.ThrowIfCancellationRequested();
        return lines;
    }

    private Stream Rewound()
    {
        stream.Position = 0;
        return stream;
    }
}
