using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>
/// The one reader of users' tables, as people, spreadsheets, R, pandas and MATLAB save them. A <see cref="Schema"/> says what to
/// look for; this finds it, refuses a table that lacks it, and says what it did not use.
/// </summary>
internal sealed class DelimitedFile : IDisposable
{
    private const int SampleRows = 50;
    private readonly GuardedText text;
    private readonly Schema schema;
    private readonly Dialect dialect;
    private readonly RowReader reader;

    /// <summary>Whether there may be rows after the sample.</summary>
    private readonly bool goesOn;

    public DelimitedFile(Stream stream, string name, Schema schema)
        : this(new GuardedText(stream, name), name, schema) { }

    public DelimitedFile(GuardedText text, string name, Schema schema)
    {
        Name = name;
        this.text = text;
        this.schema = schema;
        dialect = Dialect.Sniff(text.Start, schema.Quantities) ?? throw NoHeader();
        reader = new(text, dialect, name);
        var header = reader.Next() ?? throw new UsageException($"{name} has an empty header");
        string[] cells = dialect.WithUnitsJoined(header.Cells);
        reader.Width = 1 + Array.FindLastIndex(cells, cell => cell.Length > 0);

        List<(FileRow Row, string Raw)> sample = [];
        while (sample.Count < SampleRows && reader.Next() is { } row)
            sample.Add((row, reader.Raw));
        goesOn = sample.Count == SampleRows;
        Sample = sample.ConvertAll(first => first.Row);

        bool firstIsNumeric = HeaderName.Read(cells[0], schema.Quantities)?.Quantity.Dimension is not null;
        bool hasRowNames = RowNames.ArePresent(cells, sample, firstIsNumeric, dialect.IsAligned);
        Heading = new(hasRowNames ? ["", .. cells] : cells[..reader.Width], schema, Location(header));
        TakeUnitsRow();
        CheckRequired();
    }

    public string Name { get; }

    public Heading Heading { get; }

    public string[] Headers => Heading.Headers;

    /// <summary>The first rows.</summary>
    public List<FileRow> Sample { get; }

    /// <summary>The number of lines, if the text is so short that it has all been seen.</summary>
    public long? KnownLines => text.IsShort ? text.Lines : null;

    /// <summary>The cells that have a header, and give no quantity.</summary>
    public IEnumerable<int> UnusedCells =>
        Enumerable.Range(0, Headers.Length).Where(cell => Headers[cell].Length > 0 && Heading.QuantityAt(cell) is null);

    /// <summary>
    /// Which headers were taken for the announced quantities, and which were not used; null if there is nothing to say.
    /// </summary>
    public string? Description
    {
        get
        {
            string taken = TextFormat.List(
                schema.Announced.Where(Has).Select(quantity => $"{quantity.Header} is '{HeaderOf(quantity)}'")
            );
            string unused = Excerpt(UnusedCells.Select(cell => Headers[cell]));
            List<string> clauses = [];
            if (taken.Length > 0)
                clauses.Add(taken);
            if (unused.Length > 0)
                clauses.Add($"ignored: {unused}");
            return clauses.Count == 0 ? null : $"{Name}: {string.Join("; ", clauses)}";
        }
    }

    /// <summary>What had to be assumed about the lines read so far.</summary>
    public IEnumerable<string> Assumptions
    {
        get
        {
            if (text.Decoding.AssumedWindows)
                yield return $"{Name} is not UTF-8, and was read as Windows-1252; if its text comes out wrong, save it as UTF-8";
            if (reader.CommentedRow is not null)
            {
                yield return $"{Name}, line {reader.CommentedRow}: lines that start with # are comments and were skipped; "
                    + "quote the first cell if they are rows";
            }
        }
    }

    /// <summary>The description, and then the assumptions.</summary>
    public IEnumerable<string> Notes => Description is { } description ? Assumptions.Prepend(description) : Assumptions;

    /// <summary>The rows that are not blank or comments. They can be read once.</summary>
    public IEnumerable<FileRow> Rows
    {
        get
        {
            foreach (var row in Sample)
                yield return row;
            while (goesOn && reader.Next() is { } row)
                yield return row;
        }
    }

    public bool Has(Quantity quantity) => Heading.CellOf(quantity) is not null;

    /// <summary>The cell of a quantity that the table has.</summary>
    public int CellOf(Quantity quantity) => Heading.CellOf(quantity)!.Value;

    public string HeaderOf(Quantity quantity) => Headers[CellOf(quantity)];

    /// <summary>A row's file and line, as a message starts.</summary>
    public string Location(FileRow row) => $"{Name}, line {row.Line}";

    /// <summary>Why a row does not line up with the header; null if it does.</summary>
    public string? Misfit(FileRow row)
    {
        if (row.Cells.Length == Headers.Length)
            return null;
        if (row.Cells.Length > Headers.Length && row.Cells.Skip(Headers.Length).All(string.IsNullOrWhiteSpace))
            return null;
        return $"the header has {Headers.Length} cells and this row has {row.Cells.Length}; "
            + "give one cell for each header, and quote any that holds the delimiter";
    }

    /// <summary>A quantity's text in a row, trimmed; empty if the table or the row lacks it.</summary>
    public string Text(FileRow row, Quantity quantity) => Heading.CellOf(quantity) is { } cell ? row.At(cell).Trim() : "";

    /// <summary>A quantity's value in a row, in SI.</summary>
    /// <exception cref="FormatException">The row does not fit the header, or the cell holds no such number.</exception>
    public double Number(FileRow row, Quantity quantity)
    {
        if (Misfit(row) is { } misfit)
            throw new FormatException(misfit);
        var reading = Read(row, CellOf(quantity));
        return reading.Problem is null ? reading.Value : throw new FormatException(reading.Problem);
    }

    /// <summary>The same; or null, if the table lacks the quantity or the cell stands for a missing value.</summary>
    public double? OptionalNumber(FileRow row, Quantity quantity) =>
        NumberText.IsMissing(Text(row, quantity)) ? null : Number(row, quantity);

    /// <summary>A numeric cell in SI, with any problem as a whole clause.</summary>
    public NumberReading Read(FileRow row, int cell)
    {
        string written = row.Cells[cell];
        var reading = NumberText.Read(
            written,
            Heading.DimensionAt(cell) ?? Dimension.None,
            Heading.FactorAt(cell) ?? 1,
            dialect.Mark
        );
        if (reading.Problem is null)
            return reading;
        string shown = written.Length == 0 ? "empty" : $"'{TextFormat.Excerpt(written)}'";
        return reading with { Problem = $"{Headers[cell]} is {shown}, which {reading.Problem}" };
    }

    /// <summary>A cell's numbers in the first rows; none unless all that are there read as numbers.</summary>
    public double[] SampleNumbers(int cell)
    {
        var filled = Sample.FindAll(row => Misfit(row) is null && !NumberText.IsMissing(row.Cells[cell]));
        var readings = filled.ConvertAll(row => Read(row, cell));
        return readings.TrueForAll(reading => reading.Problem is null) ? [.. readings.Select(reading => reading.Value)] : [];
    }

    /// <summary>Whether a cell just counts the first rows, from 0 or 1.</summary>
    public bool IsCounter(int cell) => RowNames.AreCounted(SampleNumbers(cell));

    public void Dispose() => reader.Dispose();

    private static string Excerpt(IEnumerable<string> headers) =>
        TextFormat.Excerpt(string.Join(", ", headers), TextFormat.LongExcerpt);

    private UsageException NoHeader()
    {
        if (string.IsNullOrWhiteSpace(text.Start))
            return new($"{Name} is empty; {schema.Rule}");
        return new(
            $"{Name} has no header that names a parameter: "
                + $"it starts '{TextFormat.Excerpt(text.Start.TrimStart())}'; {schema.Rule}"
        );
    }

    private void CheckRequired()
    {
        string lacked = TextFormat.List(schema.Required.Where(need => !need.IsMet(Has)).Select(need => need.Quantity.Header));
        if (lacked.Length > 0)
            throw new UsageException($"{Name} has no column for {lacked} among its headers {Excerpt(Headers)}; {schema.Rule}");
    }

    private void TakeUnitsRow()
    {
        if (Sample is not [var row, ..])
            return;
        // A row of dashes says that no column has a unit, or just underlines the header.
        if (row.Cells.Length > 1 && Array.TrueForAll(row.Cells, cell => cell.AsSpan().Trim(" -–—").IsEmpty))
        {
            Sample.RemoveAt(0);
            return;
        }

        int[] numeric =
        [
            .. Enumerable
                .Range(0, Headers.Length)
                .Where(cell => Heading.DimensionAt(cell) is not null && !RowReader.IsBlank(row.At(cell))),
        ];
        bool IsUnit(int cell) => Heading.DimensionAt(cell)!.Factor(row.Cells[cell]) is not null;

        // "1" and "-" are the units of a pure number, but also data, so they alone do not make a row of units.
        bool hasUnit = numeric.Any(cell => Heading.DimensionAt(cell) != Dimension.None && IsUnit(cell));
        if (!hasUnit || numeric.Any(cell => !IsUnit(cell) && Read(row, cell).Problem is null))
            return;
        foreach (int cell in numeric.Where(cell => row.Cells[cell].Trim() != "-"))
            Heading.SetUnit(cell, row.Cells[cell], Location(row));
        Sample.RemoveAt(0);
    }
}
