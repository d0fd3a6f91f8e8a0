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
        List<(string Text, int Offset)> lines = [];
        for (int offset = 0; offset < start.Length && lines.Count < LinesSearched; )
        {
            int end = start.IndexOfAny(['\r', '\n'], offset) is >= 0 and var found ? found : start.Length;
            lines.Add((start[offset..end], offset));
            offset = end + (start.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }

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
        return best with
        {
            Mark = (commas == points ? best.Delimiter == ';' : commas) ? DecimalMark.PresumedComma : DecimalMark.PresumedPoint,
        };
    }

    public CsvParser Parser(TextReader text, BadDataFound? onBadData = null) =>
        new(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = Delimiter.ToString(),
                AllowComments = true,
                TrimOptions = Delimiter == ' ' ? TrimOptions.None : TrimOptions.Trim,
                WhiteSpaceChars = Delimiter == ' ' ? [] : [' '],
                BadDataFound = onBadData,
                MaxFieldSize = GuardedText.LongestLine,
                ExceptionMessagesContainRawData = false,
            }
        );

    /// <summary>A parser's current cells. Between aligned columns, a run of spaces is one delimiter.</summary>
    public string[] Cells(CsvParser parser) =>
        Delimiter == ' ' ? [.. (parser.Record ?? []).Where(cell => cell.Length > 0)] : parser.Record ?? [];

    /// <summary>A header's cells. Between aligned columns, a unit in brackets belongs to the name before it.</summary>
    public string[] WithUnitsJoined(string[] header)
    {
        List<string> cells = [];
        foreach (string cell in header)
        {
            bool open = cells is [.., var last] && last.AsSpan().CountAny('(', '[') > last.AsSpan().CountAny(')', ']');
            if (Delimiter == ' ' && cells.Count > 0 && (open || cell is ['(' or '[', ..]))
                cells[^1] += " " + cell;
            else
                cells.Add(cell);
        }

        return [.. cells];
    }

    // A commented header, as NumPy and MATLAB write it, counts only where no plain line names anything.
    private static Dialect? Best(List<(string Text, int Offset)> lines, IReadOnlyList<Quantity> quantities, string delimiters)
    {
        (Dialect? Dialect, (bool Plain, int Named) Score) best = default;
        foreach (var (index, (text, offset)) in lines.Index())
        {
            if (
                best.Dialect is { } found
                && best.Score.Plain
                && found.Split(text).Any(cell => NumberText.Read(cell, Dimension.None).Problem is null)
            )
            {
                break;
            }

            int hashes = text.Length - text.TrimStart('#', '%', ' ').Length;
            foreach (char delimiter in delimiters.Where(delimiter => delimiter == ',' || text.Contains(delimiter)))
            {
                var dialect = new Dialect(delimiter, offset + hashes, index) { HasPercentHeader = text.StartsWith('%') };
                (bool, int Named) score = (
                    text is not ['#' or '%', ..],
                    dialect.Split(text[hashes..]).Count(cell => HeaderName.Read(cell, quantities) is { UnknownUnit: null })
                );
                if (score.Named > 0 && score.CompareTo(best.Score) > 0)
                    best = (dialect, score);
            }
        }

        return best.Dialect;
    }

    private string[] Split(string line)
    {
        if (!line.Contains('"'))
            return line.Split(Delimiter, StringSplitOptions.TrimEntries);
        using var parser = Parser(new StringReader(line));
        return parser.Read() ? Cells(parser) : [];
    }
}
