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
    private readonly Memo<string, Tuple<T?, string?>> tables;
    private readonly HashSet<string> reported = [];
    private readonly Terminal terminal;

    protected SideTables(string? folder, Terminal terminal)
        : base(folder) => (this.terminal, tables) = (terminal, new(path => TryRead(path).ToTuple()));

    /// <summary>What such a table is called, with its article.</summary>
    protected abstract string Kind { get; }

    protected abstract int MostRows { get; }

    /// <summary>The quantity along the table, and then those that may give its value, the surest first.</summary>
    protected abstract Quantity[] Quantities { get; }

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

    private (T?, string?) TryRead(string path)
    {
        if (!File.Exists(path))
            return (null, NoSuchFile(Wording.Excerpt(path, 200)));
        T table;
        List<string> notes = [];
        string? doubt;
        try
        {
            using var stream = DelimitedFile.Open(path);
            using var file = new DelimitedFile(stream, path, Quantities);
            int along = Array.IndexOf(file.Quantities, Quantities[0]);
            int[] values =
            [
                .. Quantities.Skip(1).Select(quantity => Array.IndexOf(file.Quantities, quantity)).Where(cell => cell >= 0),
            ];
            if (along < 0 || values.Length == 0)
            {
                throw new UsageException(
                    $"{path} has the headers {string.Join(',', file.Headers)}; {Kind} needs both {Quantities[0].Header} and {Quantities[1].Header}"
                );
            }

            table = Read(file, along, values[0]);

            string[] ignored = [.. file.Headers.Where((header, cell) => cell != along && cell != values[0] && header.Length > 0)];
            notes.Add(
                $"{path}: {Quantities[0].Header} is '{file.Headers[along]}' and {Quantities[1].Header} is '{file.Headers[values[0]]}'{(ignored.Length > 0 ? $"; ignored: {Wording.Excerpt(string.Join(", ", ignored), 200)}" : "")}"
            );
            notes.AddRange(file.Assumptions);
            doubt =
                file.IsCounter(values[0]) && file.Sample.Count > 2 ? $"'{file.Headers[values[0]]}' just counts the rows"
                : values is [_, var other, ..] && !file.IsCounter(other) ? $"'{file.Headers[other]}' could give it too"
                : null;
            doubt = doubt is null
                ? null
                : $"{path}: {Quantities[1].Header} is read from '{file.Headers[values[0]]}', but {doubt}; name the right column {Quantities[1].Header}, and no other";
        }
        catch (UsageException refusal)
        {
            return (null, refusal.Message);
        }

        lock (reported)
        {
            if (reported.Count < 20 && reported.Add(path))
                notes.ForEach(terminal.Note);
            if (doubt is not null && reported.Add(doubt))
                terminal.Warn(doubt);
        }

        return (table, null);
    }

    private T Read(DelimitedFile file, int along, int value)
    {
        List<(long Line, double Position, double Value)> rows = [];
        foreach (var row in file.Rows.Take(MostRows + 1))
        {
            if ((file.Misfit(row) ?? file.Read(row, along).Problem ?? file.Read(row, value).Problem) is { } problem)
                throw new UsageException($"{file.Name}, line {row.Line}: {problem}");
            rows.Add((row.Line, file.Read(row, along).Value, file.Read(row, value).Value));
        }

        if (rows.Count < 2 || rows.Count > MostRows)
        {
            throw new UsageException(
                $"{file.Name} has {(rows.Count < 2 ? "too few" : "too many")} rows; {Kind} needs 2 to {MostRows}"
            );
        }

        if (rows.Zip(rows.Skip(1)).All(pair => pair.First.Position > pair.Second.Position))
            rows.Reverse();
        foreach (var (index, row) in rows.Index())
        {
            if (CheckRow(row.Position, row.Value, index > 0 ? rows[index - 1].Position : null) is { } violation)
                throw new UsageException($"{file.Name}, line {row.Line}: {violation}");
        }

        return UsageException.Guard(() => Make([.. rows.Select(row => row.Position)], [.. rows.Select(row => row.Value)]));
    }
}
