using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Common;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Cases;

/// <summary>Reads the tables of two quantities that cases name, each once.</summary>
/// <typeparam name="T">What a table is made into.</typeparam>
internal abstract class SideTables<T> : SideFiles
    where T : class
{
    /// <summary>A run may name thousands of tables, and only the first are reported.</summary>
    private const int MaxReported = 20;

    private readonly Memo<string, Reading> tables;
    private readonly HashSet<string> reported = [];
    private readonly Terminal terminal;

    protected SideTables(string? folder, Terminal terminal)
        : base(folder)
    {
        this.terminal = terminal;
        tables = new(TryRead);
    }

    /// <summary>What such a table is called, with its article.</summary>
    protected abstract string Kind { get; }

    protected abstract int MaxRows { get; }

    /// <summary>The quantity along the table.</summary>
    protected abstract Quantity Position { get; }

    protected abstract Quantity Value { get; }

    private Schema Schema =>
        new([Position, Value], $"{Kind} needs both {Position.Header} and {Value.Header}")
        {
            Required = [new(Position), new(Value)],
            Announced = [Position, Value],
        };

    public virtual (T? Table, string? Problem) Get(string name)
    {
        var (table, problem) = tables[Locate(name)];
        if (table is not null)
            Use(name);
        return (table, problem);
    }

    protected abstract string NoSuchFile(string path);

    /// <summary>The rule that a row breaks, given the position of the row before it.</summary>
    protected abstract string? CheckRow(double position, double value, double? before);

    protected abstract T Make(double[] positions, double[] values);

    private Reading TryRead(string path)
    {
        if (!File.Exists(path))
            return new(null, NoSuchFile(TextFormat.Excerpt(path, TextFormat.LongExcerpt)));
        T table;
        List<string> notes;
        string? warning;
        try
        {
            using var stream = InputBytes.Open(path);
            using var file = new DelimitedFile(stream, path, Schema);
            table = Read(file);
            notes = [.. file.Notes];
            warning = Warning(file);
        }
        catch (UsageException error)
        {
            return new(null, error.Message);
        }

        lock (reported)
        {
            if (reported.Count < MaxReported && reported.Add(path))
                notes.ForEach(terminal.Note);
            if (warning is not null && reported.Add(warning))
                terminal.Warn(warning);
        }

        return new(table, null);
    }

    /// <summary>Why the values may have come from the wrong column; or null.</summary>
    private string? Warning(DelimitedFile file)
    {
        string header = file.HeaderOf(Value);
        string Because(string reason) =>
            $"{file.Name}: {Value.Header} is read from '{header}', but {reason}; "
            + $"name the right column {Value.Header}, and no other";

        if (file.IsCounter(file.CellOf(Value)) && file.Sample.Count > 2)
            return Because($"'{header}' just counts the rows");
        if (file.Heading.RivalOf(Value) is { } rival && !file.IsCounter(rival))
            return Because($"'{file.Headers[rival]}' could give it too");
        return null;
    }

    private T Read(DelimitedFile file)
    {
        var points = file.Rows.Take(MaxRows + 1).Select(row => ReadPoint(file, row)).ToList();
        if (points.Count < 2 || points.Count > MaxRows)
        {
            throw new UsageException(
                $"{file.Name} has {(points.Count < 2 ? "too few" : "too many")} rows; {Kind} needs 2 to {MaxRows}"
            );
        }
        if (points.Zip(points.Skip(1)).All(pair => pair.First.Position > pair.Second.Position))
            points.Reverse();

        double? before = null;
        foreach (var point in points)
        {
            if (CheckRow(point.Position, point.Value, before) is { } violation)
                throw new UsageException($"{file.Location(point.Row)}: {violation}");
            before = point.Position;
        }

        double[] positions = [.. points.Select(point => point.Position)];
        double[] values = [.. points.Select(point => point.Value)];
        return UsageException.Guard(() => Make(positions, values));
    }

    private Point ReadPoint(DelimitedFile file, FileRow row)
    {
        try
        {
            return new(row, file.Number(row, Position), file.Number(row, Value));
        }
        catch (FormatException fault)
        {
            throw new UsageException($"{file.Location(row)}: {fault.Message}");
        }
    }

    private sealed record Reading(T? Table, string? Problem);

    private sealed record Point(FileRow Row, double Position, double Value);
}
