using System.Text;
using CommandLine;
using Hbl.Cli.Figures;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Paper;

[Verb("paper", HelpText = "Every figure, table and quoted number of the paper, recomputed, on one HTML page.")]
internal sealed class PaperVerb : Verb
{
    [Option(
        'o',
        "out",
        MetaValue = "DIR",
        HelpText = "The folder for the page, the figures and their data. It is made if need be."
    )]
    public Flag? Out { get; init; }

    public override string Usage => "--out DIR";

    public override string[] Examples => ["hbl paper --out paper"];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        if (Out is null or { Text: "-" })
            throw new UsageException("paper needs a folder to write to; give --out DIR");
        string folder = MakeFolder(Out.Text);
        string page = Path.Combine(folder, "index.html");
        StagedFile.Probe(page);

        var solvers = new PaperSolvers(cancellation);
        var peakHeights = new PeakHeightFigure(solvers);
        var figures = new ProfileFigures(solvers)
            .All()
            .Append(peakHeights.Figure)
            .Append(SpeedFigure.Draw(solvers))
            .OrderBy(figure => figure.Number)
            .Select(figure => (Figure: figure, Png: new FigureFile(figure.Figure).Png()))
            .ToList();
        var tables = PaperTables.All(solvers);
        var numbers = PaperTables.Of(new QuotedNumbers(solvers, peakHeights).All());

        foreach (var (figure, png) in figures)
            StagedFile.WriteWhole(Path.Combine(folder, figure.Name + ".png"), png);
        foreach (var table in figures.Select(pair => PaperTables.Of(pair.Figure)).Concat(tables).Append(numbers))
            StagedFile.WriteWhole(Path.Combine(folder, table.Name + ".csv"), table.ToCsv());
        StagedFile.WriteWhole(page, Encoding.UTF8.GetBytes(PaperPage.Render(figures, tables, numbers)));
        terminal.Note($"wrote {figures.Count} figures, {tables.Length} tables and {numbers.Rows.Count} numbers; open {page}");
        return ExitCode.Answered;
    }

    private static string MakeFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"cannot make the folder '{path}': {failure.Message.TrimEnd('.')}; choose another path");
        }
    }
}
