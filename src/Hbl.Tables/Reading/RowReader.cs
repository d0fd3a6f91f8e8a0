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

    public static bool IsBlank(string cell) => cell is "\u001A" || string.IsNullOrWhiteSpace(cell);

    public FileRow? Next()
    {
        long after = dialect.LinesAbove + parser.RawRow;
        try
        {
            for (badQuotes = false; parser.Read(); (badQuotes, after) = (false, dialect.LinesAbove + parser.RawRow))
            {
                string[] cells = dialect.Cells(parser);
                int breaks = parser.RawRow + dialect.LinesAbove - after > 1 ? cells.Sum(LineBreaks) : 0;
                long line = Math.Max(after + 1, dialect.LinesAbove + parser.RawRow - breaks);
                if (breaks > 0 && (badQuotes || parser.RawRecord.Count('"') % 2 == 1))
                    throw Unclosed(line);

                bool hashed = cells is [['#' or GuardedText.MaskedHash, ..], ..] && parser.RawRecord.TrimStart()[0] != '"';
                if (hashed || breaks > 0)
                    cells = Array.ConvertAll(cells, cell => cell.Replace(GuardedText.MaskedHash, '#'));
                if (hashed && !SpreadsheetErrors.Contains(cells[0]))
                    CommentedRow ??= cells.Length > 1 && cells.Length == Width ? line : null;
                else if (!Array.TrueForAll(cells, IsBlank) && !IsPercentComment(cells))
                    return new(line, cells);
            }

            return null;
        }
        catch (CsvHelperException)
        {
            throw Unclosed(after + 1);
        }

        static int LineBreaks(string cell) => cell.ReplaceLineEndings("\n").Count('\n');
    }

    public void Dispose() => parser.Dispose();

    // MATLAB's comment mark may also start a name, so it counts only in MATLAB's files or where the line could be no row.
    private bool IsPercentComment(string[] cells) =>
        cells is [['%', ..], ..] && Width > 0 && (dialect.HasPercentHeader || cells.Length < Width);

    private UsageException Unclosed(long line) =>
        new(
            $"{name}, line {line}: a quote opens a cell and is not closed, so the rows after it cannot be told apart; "
                + "close or remove it"
        );
}
