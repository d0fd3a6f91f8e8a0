using Hbl.Cli.Figures;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>Where a run writes, and which shard it takes, as its flags ask.</summary>
internal sealed record RunRequest(string? Out, string? Profiles, string? FormatFlag, string? Plot, Shard Shard, bool Resume)
{
    public const string StandardOutput = "-";

    /// <summary>Whether the run must know its whole input beforehand, for its record or its picture.</summary>
    public bool NeedsWholeInput => Out is not null || Profiles is not null || Plot is not null;

    public bool WritesNetCdf(Terminal terminal) => Array.Exists(Formats(terminal), plan => plan.Format == Format.NetCdf);

    /// <summary>Refuses outputs that cannot be made, or that would destroy an input or each other.</summary>
    public void CheckNames(IEnumerable<string> inputs, Terminal terminal)
    {
        OverwriteGuard.Check(OrdinaryFiles(), inputs.Append(terminal.InputPath).OfType<string>());
        if (Plot is not null)
            FigureFile.CheckName(Plot);
    }

    /// <summary>Draws and writes the picture, if one was asked for.</summary>
    public void WritePlot(Func<Figure> draw)
    {
        if (Plot is not null)
            StagedFile.WriteAnywhere(Plot, FigureFile.Encode(draw(), Plot));
    }

    /// <summary>The outputs, once it is sure that they can be made and would destroy no input.</summary>
    public OutputPlan[] Plans(ResultShape shape, RunInput input, Terminal terminal)
    {
        var plans = Array.ConvertAll(Formats(terminal), plan =>
            plan.Format == Format.NetCdf && shape.Profiles.Count > 0 ? plan with { Content = Content.Both } : plan
        );
        CheckNames(input.Files, terminal);
        if (Shard.IsAutomatic && Out is null)
        {
            throw new UsageException(
                "--shard auto would mix the parts on standard output; give --out FILE, and each part is named after it"
            );
        }

        if (Array.Exists(plans, plan => plan.Format == Format.Table) && (Resume || (Shard.Count > 1 && Out is not null)))
            throw new UsageException("a table cannot be resumed or merged; give --out with a .csv or .json file");
        if (WritesNetCdf(terminal))
            CheckNetCdf(shape, input);
        bool writesFiles = OrdinaryFiles().Length > 0;
        return Array.ConvertAll(plans, plan => plan with { IsExpendable = writesFiles });
    }

    private string[] OrdinaryFiles()
    {
        string?[] outputs = [Out, Profiles is StandardOutput ? null : Profiles, Plot];
        return [.. outputs.OfType<string>().Select(StagedFile.Probe).OfType<string>()];
    }

    private OutputPlan[] Formats(Terminal terminal)
    {
        var summary = new OutputPlan(Out, Format.For(Out, FormatFlag, terminal.OutputIsTerminal), Content.Summary);
        string? path = Profiles is StandardOutput ? null : Profiles;
        return Profiles is null ? [summary] : [summary, new(path, Format.For(path, null, toTerminal: false), Content.Profiles)];
    }

    private void CheckNetCdf(ResultShape shape, RunInput input)
    {
        if (Shard.Count > 1)
            throw new UsageException("NetCDF parts cannot be merged; write the shards as .csv or .json");
        if (shape.Profiles.Count > 0 && shape.Axes.Count == 0)
        {
            throw new UsageException(
                $"snapshots differ in number from {input.Noun} to {input.Noun}, which NetCDF's arrays cannot hold; "
                    + "write them as .csv or .json"
            );
        }

        if (input.MaxItems > NetCdfTable.MaxRows)
        {
            throw new UsageException(
                $"NetCDF holds up to {NetCdfTable.MaxRows} rows, and this run has {input.MaxItems}; "
                    + "use .csv or .json, which have no limit"
            );
        }
    }
}
