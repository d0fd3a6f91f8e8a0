using System.Text;
using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>
/// A file's text, whose start can be looked at first. It refuses binary files and endless lines as they are read.
/// </summary>
internal sealed class GuardedText : TextReader
{
    public const int LongestLine = 1_000_000;

    /// <summary>
    /// Stands for a # that starts a line with no space after it. The CSV parser would drop that line as a comment, but it may be
    /// a row whose first cell is a spreadsheet's #N/A.
    /// </summary>
    public const char MaskedHash = '\uFFFF';

    /// <summary>Stands for a NUL where those are allowed, so that a cell with one cannot be read as a number.</summary>
    public const char Nul = '\uFFFD';

    private const int StartLength = 65_536;
    private readonly Stream stream;
    private readonly Unzipped source;
    private readonly string name;
    private readonly bool allowsNul;
    private readonly Decoder decoder;
    private readonly byte[] bytes = new byte[StartLength];
    private readonly char[] letters = new char[StartLength + 8];
    private int next;
    private int filled;
    private int lineLength;
    private char previous = '\n';

    /// <param name="stream">The bytes.</param>
    /// <param name="name">What messages call them.</param>
    /// <param name="allowsNul">Whether a few NULs may pad cells, as in some agencies' files.</param>
    /// <param name="otherSource">Another remedy, for the error about a binary format.</param>
    public GuardedText(Stream stream, string name, bool allowsNul = false, string? otherSource = null)
    {
        this.allowsNul = allowsNul;
        this.stream = stream;
        this.name = name;
        source = new(stream, name);
        int count = source.Read(bytes, fill: true);
        IsShort = count < bytes.Length;
        if (BinaryFormat(bytes.AsSpan(0, count)) is { } format)
            throw new UsageException($"{name} is not a text file, but {format}{(otherSource is null ? "" : $"; {otherSource}")}");
        var (encoding, mark) = Decoding.Detect(bytes.AsSpan(0, count));
        decoder = encoding.GetDecoder();
        Decode(bytes.AsSpan(mark, count - mark), last: count < bytes.Length);
        Start = new string(letters, 0, filled).Replace(MaskedHash, '#');
    }

    public TextDecoding Decoding { get; } = new();

    /// <summary>About the first 64 kB.</summary>
    public string Start { get; }

    /// <summary>Whether <see cref="Start"/> is all of it.</summary>
    public bool IsShort { get; }

    /// <summary>The lines decoded so far, blank ones too.</summary>
    public long Lines { get; private set; }

    /// <summary>Whether there has been a quote so far.</summary>
    public bool HasQuotes { get; private set; }

    /// <summary>Passes over characters of <see cref="Start"/>.</summary>
    public void Skip(int count) => next += count;

    /// <summary>Checks the rest of the text, and gives the number of lines.</summary>
    public long CountLines(CancellationToken cancellation)
    {
        while (Refill())
            cancellation.ThrowIfCancellationRequested();
        return Lines;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        while (next == filled)
        {
            if (!Refill())
                return 0;
        }

        count = Math.Min(count, filled - next);
        Array.Copy(letters, next, buffer, index, count);
        next += count;
        return count;
    }

    public override int Peek() => next < filled || (Refill() && next < filled) ? letters[next] : -1;

    public override int Read() => Peek() >= 0 ? letters[next++] : -1;

    /// <summary>A line that lies whole in the buffer is cut out at once, and not read letter by letter.</summary>
    public override string? ReadLine()
    {
        var rest = letters.AsSpan(next, filled - next);
        int end = rest.IndexOfAny('\r', '\n');
        if (end < 0 || end + 1 == rest.Length)
            return base.ReadLine();
        next += end + (rest[end..] is ['\r', '\n', ..] ? 2 : 1);
        return new(rest[..end]);
    }

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }

    private static string? BinaryFormat(ReadOnlySpan<byte> start) =>
        start switch
        {
            [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] or [0x89, (byte)'H', (byte)'D', (byte)'F', ..] =>
                "NetCDF; save it as CSV, as with xarray's to_dataframe().to_csv()",
            [(byte)'B', (byte)'U', (byte)'F', (byte)'R', < 9, ..] => "a forecast in BUFR; save it as CSV, as with pdbufr",
            _ => null,
        };

    private bool Refill()
    {
        int count = source.Read(bytes, fill: false);
        Decode(bytes.AsSpan(0, count), last: count == 0);
        return count > 0 || filled > 0;
    }

    private void Decode(ReadOnlySpan<byte> encoded, bool last)
    {
        next = 0;
        filled = decoder.GetChars(encoded, letters, last);
        var text = letters.AsSpan(0, filled);
        if (text.Contains('\0'))
        {
            bool isBinary = text.ContainsAnyInRange('\u0001', '\u0008') || text.Count('\0') > text.Length / 4;
            if (isBinary || !allowsNul)
                throw new UsageException($"{name} is not a text file; save it as CSV");
            text.Replace('\0', Nul);
        }

        HasQuotes |= text.Contains('"');
        while (!text.IsEmpty)
        {
            if (previous == '\n' || (previous == '\r' && text[0] != '\n'))
                Lines++;
            if (lineLength == 0 && text is ['#'] or ['#', not ' ', ..])
                text[0] = MaskedHash;
            int end = text.IndexOfAny('\r', '\n');
            lineLength += end < 0 ? text.Length : end;
            if (lineLength > LongestLine)
            {
                throw new UsageException(
                    $"{name}, line {Lines}: it is longer than the limit of {LongestLine} characters; "
                        + "check that this is a CSV file"
                );
            }

            if (end < 0)
            {
                previous = text[^1];
                return;
            }

            previous = text[end];
            lineLength = 0;
            text = text[(end + 1)..];
        }
    }
}
