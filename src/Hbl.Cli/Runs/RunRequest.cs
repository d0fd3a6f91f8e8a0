namespace Hbl.Cli;

/// <summary>Where a run writes, and which share of the work it takes, as its flags ask.</summary>
internal sealed record RunRequest(string? Out, string? Profiles, string? FormatFlag, string? Plot, Shard Shard, bool Resume)
{
    /// <summary>Whether the run keeps a record, for which it must know its whole input beforehand.</summary>
    public bool WritesFiles => Out is not null || Profiles is not null;

    public bool WritesNetCdf(Terminal terminal) => Formats(terminal).Any(plan => plan.Format == Format.NetCdf);

    /// <summary>The outputs, once it is sure that they can be made and would destroy no input.</summary>
    public OutputPlan[] Plans(ResultShape shape, double? mostCases, IEnumerable<string> inputs, Terminal terminal)
    {
        OutputPlan[] plans =
        [
            .. Formats(terminal)
                .Select(plan =>
                    plan.Format == Format.NetCdf && shape.Profiles.Count > 0 ? plan with { Content = Content.Both } : plan
                ),
        ];

        string[] outputs =
        [
            .. new[] { Out, Profiles, Plot }.OfType<string>().Select(StagedFile.Probe).OfType<string>().Select(Path.GetFullPath),
        ];
        if (
            outputs
                .Concat(inputs.Where(File.Exists).Select(Resolve).Distinct())
                .GroupBy(path => path)
                .FirstOrDefault(same => same.Count() > 1) is
            { } clash
        )
        {
            throw new UsageException(
                $"'{clash.Key}' would be written over, as it is named twice among the inputs and outputs; give each its own name"
            );
        }

        if (Plot is not null)
            FigureFile.CheckName(Plot);
        if (Shard.IsAutomatic && Out is null)
        {
            throw new UsageException(
                "--shard auto would mix the parts on standard output; give --out FILE, and each part is named after it"
            );
        }

        if (plans.Any(plan => plan.Format == Format.Table) && (Resume || (Shard.Count > 1 && Out is not null)))
            throw new UsageException("a table cannot be resumed or merged; give --out with a .csv or .json file");
        if (plans.Any(plan => plan.Format == Format.NetCdf))
            CheckNetCdf(shape, mostCases);
        return plans;
    }

    private static string Resolve(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    private IEnumerable<OutputPlan> Formats(Terminal terminal)
    {
        yield return new(Out, Format.For(Out, FormatFlag, terminal), Content.Summary);
        if (Profiles is not null)
            yield return new(Profiles, Format.For(Profiles, null, terminal), Content.Profiles);
    }

    private void CheckNetCdf(ResultShape shape, double? mostCases)
    {
        if (Shard.Count > 1)
            throw new UsageException("NetCDF parts cannot be merged; write the shards as .csv or .json");
        if (shape.Profiles.Contains(ResultFields.Step))
        {
            throw new UsageException(
                "snapshots differ in number from column to column, which NetCDF's arrays cannot hold; write them as .csv or .json"
            );
        }

        if (mostCases > NetCdfFile.MostRows || mostCases * shape.Levels > NetCdfFile.MostLevels)
        {
            throw new UsageException(
                $"NetCDF is built in memory, up to {NetCdfFile.MostRows} columns and {NetCdfFile.MostLevels} levels in all; "
                    + $"this run has {mostCases} columns of {shape.Levels} levels; use --heights, or .csv or .json, which have no limit"
            );
        }
    }
}
