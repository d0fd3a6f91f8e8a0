using CsvHelper;
using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>A line of cells, and where it starts in its file.</summary>
internal readonly record struct FileRow(long Line, string[] Cells)
{
    /// <summary>Empty beyond the end of the line, which may stop early.</summary>
    public string At(int cell) => (uint)cell < Cells.Length ? Cells[cell] : "";
}

/// <summary>Cuts a text into rows of cells, from its header on, and passes over blank lines and comments.</summary>
internal sealed class RowReader : IDisposable
{
    private static readonly string[] SpreadsheetErrors =
        "#N/A #DIV/0! #VALUE! #REF! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! #NV #WERT! #BEZUG!".Split(' ');

    private readonly Dialect dialect;
    private readonly CsvParser parser;
    private readonly string name;
    private bool badQuotes;

    public RowReader(GuardedText text, Dialect dialect, string name)
    {
        text.Skip(dialect.HeaderOffset);
        this.dialect = dialect;
        this.name = name;
        parser = dialect.Parser(text, _ => badQuotes = true);
    }

    /// <summary>The cells of a row, once that is known. A comment with as many may be a row.</summary>
    public int Width { get; set; }

    /// <summary>The first line that was skipped as a comment, but looked like a row.</summary>
    public long? CommentedRow { get; private set; }

    /// <summary>The text of the last row, quotes and all.</summary>
    public string Raw => parser.RawRecord;

    private long LinesRead => dialect.LinesAbove + parser.RawRow;

    /// <summary>Old programs end a file with Ctrl-Z.</summary>
    public static bool IsBlank(string cell) => cell is "\u001A" || string.IsNullOrWhiteSpace(cell);

    public FileRow? Next()
    {
        while (NextRecord() is { } row)
        {
            if (!IsHashComment(row) && !Array.TrueForAll(row.Cells, IsBlank) && !IsPercentComment(row.Cells))
                return row;
        }

        return null;
    }

    public void Dispose() => parser.Dispose();

    private static int LineBreaks(string cell) => cell.ReplaceLineEndings("\n").Count('\n');

    private FileRow? NextRecord()
    {
        long before = LinesRead;
        badQuotes = false;
        string[] cells;
        try
        {
            if (!parser.Read())
                return null;
            cells = dialect.Cells(parser);
        }
        catch (CsvHelperException)
        {
            throw Unclosed(before + 1);
        }

        int breaks = LinesRead - before > 1 ? cells.Sum(LineBreaks) : 0;
        long line = Math.Max(before + 1, LinesRead - breaks);
        if (breaks > 0 && (badQuotes || Raw.Count('"') % 2 == 1))
            throw Unclosed(line);
        if (breaks > 0 || cells is [[GuardedText.MaskedHash, ..], ..])
            cells = Array.ConvertAll(cells, cell => cell.Replace(GuardedText.MaskedHash, '#'));
        return new(line, cells);
    }

    private bool IsHashComment(FileRow row)
    {
        if (row.Cells is not [['#', ..] first, ..] || Raw.TrimStart()[0] == '"' || SpreadsheetErrors.Contains(first))
            return false;
        if (row.Cells.Length > 1 && row.Cells.Length == Width)
            CommentedRow ??= row.Line;
        return true;
    }

    // MATLAB's comment mark may also start a name, so it counts only in MATLAB's files or where the line could be no row.
    private bool IsPercentComment(string[] cells) =>
        cells is [['%', ..], ..] && Width > 0 && (dialect.HasPercentHeader || cells.Length < Width);

    private UsageException Unclosed(long line) =>
        new(
            $"{name}, line {line}: a quote opens a cell and is not closed, so the rows after it cannot be told apart; "
                + "close or remove it"
        );
}
