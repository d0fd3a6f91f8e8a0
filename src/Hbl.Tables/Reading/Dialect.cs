using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>Where a file's header is, and how its cells and decimals are marked.</summary>
/// <param name="Delimiter">What lies between cells.</param>
/// <param name="HeaderOffset">The characters before the header.</param>
/// <param name="LinesAbove">The lines before the header.</param>
internal sealed record Dialect(char Delimiter, int HeaderOffset, int LinesAbove)
{
    private const int LinesSearched = 200;

    public DecimalMark Mark { get; private init; }

    /// <summary>Whether runs of spaces lie between the cells.</summary>
    public bool IsAligned => Delimiter == ' ';

    /// <summary>Whether the header is a comment of MATLAB's.</summary>
    public bool HasPercentHeader { get; private init; }

    /// <summary>
    /// The header is the line, and the delimiter the one, that names the most quantities. Null if no line names any.
    /// </summary>
    public static Dialect? Sniff(string start, IReadOnlyList<Quantity> quantities)
    {
        var lines = FirstLines(start);

        var best = Best(lines, quantities, ",;\t|") ?? Best(lines, quantities, " ");
        if (best is null)
            return null;

        var marks = lines
            .Skip(best.LinesAbove + 1)
            .Where(line => !line.Text.StartsWith('#'))
            .SelectMany(line => best.Split(line.Text))
            .Select(cell => NumberText.ProvenMark(cell))
            .ToList();
        bool commas = marks.Contains(DecimalMark.PresumedComma);
        bool points = marks.Contains(DecimalMark.PresumedPoint);
        // Where the numbers prove nothing, or both, semicolons suggest decimal commas.
        bool hasCommas = commas == points ? best.Delimiter == ';' : commas;
        return best with { Mark = hasCommas ? DecimalMark.PresumedComma : DecimalMark.PresumedPoint };
    }

    public CsvParser Parser(TextReader text, BadDataFound? onBadData = null) =>
        new(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = Delimiter.ToString(),
                AllowComments = true,
                TrimOptions = IsAligned ? TrimOptions.None : TrimOptions.Trim,
                WhiteSpaceChars = IsAligned ? [] : [' '],
                BadDataFound = onBadData,
                MaxFieldSize = GuardedText.LongestLine,
                ExceptionMessagesContainRawData = false,
            }
        );

    /// <summary>A parser's current cells. Between aligned columns, a run of spaces is one delimiter.</summary>
    public string[] Cells(CsvParser parser) =>
        IsAligned ? [.. (parser.Record ?? []).Where(cell => cell.Length > 0)] : parser.Record ?? [];

    /// <summary>A header's cells. Between aligned columns, a unit in brackets belongs to the name before it.</summary>
    public string[] WithUnitsJoined(string[] header)
    {
        List<string> cells = [];
        foreach (string cell in header)
        {
            bool open = cells is [.., var last] && last.AsSpan().CountAny('(', '[') > last.AsSpan().CountAny(')', ']');
            if (IsAligned && cells.Count > 0 && (open || cell is ['(' or '[', ..]))
                cells[^1] += " " + cell;
            else
                cells.Add(cell);
        }

        return [.. cells];
    }

    private static List<(string Text, int Offset)> FirstLines(string start)
    {
        List<(string Text, int Offset)> lines = [];
        int offset = 0;
        while (offset < start.Length && lines.Count < LinesSearched)
        {
            int end = start.IndexOfAny(['\r', '\n'], offset) is >= 0 and var found ? found : start.Length;
            lines.Add((start[offset..end], offset));
            offset = end + (start.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }

        return lines;
    }

    private static Dialect? Best(List<(string Text, int Offset)> lines, IReadOnlyList<Quantity> quantities, string delimiters)
    {
        Candidate? best = null;
        foreach (var (index, (text, offset)) in lines.Index())
        {
            // The rows have begun.
            if (best is { IsComment: false } && best.Dialect.HasNumber(text))
                break;

            int marks = text.Length - text.TrimStart('#', '%', ' ').Length;
            foreach (char delimiter in delimiters.Where(delimiter => delimiter == ',' || text.Contains(delimiter)))
            {
                var dialect = new Dialect(delimiter, offset + marks, index) { HasPercentHeader = text.StartsWith('%') };
                int named = dialect
                    .Split(text[marks..])
                    .Count(cell => HeaderName.Read(cell, quantities) is { UnknownUnit: null });
                var candidate = new Candidate(dialect, IsComment: text is ['#' or '%', ..], named);
                if (named > 0 && (best is null || candidate.Beats(best)))
                    best = candidate;
            }
        }

        return best?.Dialect;
    }

    private bool HasNumber(string line) => Split(line).Any(cell => NumberText.Read(cell, Dimension.None).Problem is null);

    private string[] Split(string line)
    {
        if (!line.Contains('"'))
            return line.Split(Delimiter, StringSplitOptions.TrimEntries);
        using var parser = Parser(new StringReader(line));
        return parser.Read() ? Cells(parser) : [];
    }

    private sealed record Candidate(Dialect Dialect, bool IsComment, int Named)
    {
        // A commented header, as NumPy and MATLAB write it, counts only where no plain line names anything.
        public bool Beats(Candidate other) => IsComment == other.IsComment ? Named > other.Named : other.IsComment;
    }
}
