using System.Collections.Concurrent;

namespace Hbl.Cli;

/// <summary>Reads the files of K against height that a run names, each once.</summary>
/// <param name="folder">Where a column file's relative paths are looked for first.</param>
internal sealed class ViscosityTables(string? folder)
{
    private static readonly Quantity Height = new("z_m", Dimension.Length, ["z", "height", "altitude"]);
    private static readonly Quantity[] Quantities = [Height, Parameter.Viscosity];
    private readonly Memo<string, (TabulatedViscosity? Table, string? Problem)> tables = new(TryRead);
    private readonly ConcurrentDictionary<string, string> located = new();

    /// <summary>The checksum of each table that has been used, by the name that it was given.</summary>
    public ConcurrentDictionary<string, string> Checksums { get; } = new();

    /// <summary>The table of the built-in cases, which has no file.</summary>
    public TabulatedViscosity? BuiltIn { get; set; }

    public string Locate(string name) =>
        located.GetOrAdd(name, name =>
            folder is not null && File.Exists(Path.Combine(folder, name)) ? Path.Combine(folder, name) : name
        );

    public (TabulatedViscosity? Table, string? Problem) Get(string name)
    {
        if (BuiltIn is not null)
            return (BuiltIn, null);
        var found = tables[Locate(name)];
        if (found.Table is not null)
            Checksums.GetOrAdd(name, name => Checksum.OfFile(Locate(name)));
        return found;
    }

    private static (TabulatedViscosity?, string?) TryRead(string path)
    {
        if (!File.Exists(path))
        {
            return (
                null,
                $"the K profile is '{DelimitedFile.Excerpt(path, 200)}', which is not constant, quartic or a file that exists; give a CSV file of z_m,viscosity_m2s"
            );
        }

        try
        {
            return (Read(path), null);
        }
        catch (UsageException refusal)
        {
            return (null, refusal.Message);
        }
    }

    private static TabulatedViscosity Read(string path)
    {
        using var stream = DelimitedFile.Open(path);
        using var file = new DelimitedFile(stream, path, Quantities);
        int heightCell = Array.IndexOf(file.Quantities, Height),
            viscosityCell = Array.IndexOf(file.Quantities, Parameter.Viscosity);
        if (heightCell < 0 || viscosityCell < 0)
        {
            throw new UsageException(
                $"{path} has the headers {string.Join(',', file.Headers)}; a K profile needs both z_m and viscosity_m2s"
            );
        }

        List<(long Line, double Height, double Viscosity)> rows = [];
        foreach (var row in file.Rows.Take(TabulatedViscosity.MostRows + 1))
        {
            UsageException Refusal(string problem) => new($"{path}, line {row.Line}: {problem}");
            double Cell(int cell)
            {
                var reading = file.Read(row, cell);
                return reading.Problem is null ? reading.Value : throw Refusal(reading.Problem);
            }

            if (file.Misfit(row) is { } misfit)
                throw Refusal(misfit);
            rows.Add((row.Line, Cell(heightCell), Cell(viscosityCell)));
        }

        if (rows.Count is < 2 or > TabulatedViscosity.MostRows)
        {
            throw new UsageException(
                $"{path} has {(rows.Count < 2 ? "too few" : "too many")} rows; a K profile needs 2 to {TabulatedViscosity.MostRows}"
            );
        }

        if (rows.Zip(rows.Skip(1)).All(pair => pair.First.Height > pair.Second.Height))
            rows.Reverse();
        foreach (var (index, (line, height, viscosity)) in rows.Index())
        {
            if (TabulatedViscosity.CheckRow(height, viscosity, index > 0 ? rows[index - 1].Height : null) is { } violation)
                throw new UsageException($"{path}, line {line}: {violation}");
        }

        return new(rows.Select(row => row.Height), rows.Select(row => row.Viscosity));
    }
}
