using CommandLine;
using Hbl.Reference;

namespace Hbl.Cli;

[Verb("branch", HelpText = "One setting's steady states against n, with their stability; with -n, only at those n.")]
internal sealed class BranchVerb : ColumnFlags
{
    private const int MostDecays = 10_000;

    public override string Operands => "[FLAGS]";

    public override string[] Examples => ["hbl branch --rossby 100 --plot branches.png", "hbl branch --drag 0.002 -n 0.73"];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        var domain = ReadDomain();
        double[]? decays = Decay is null
            ? null
            : ValueList.Parse(Parameter.Decay.Flag, Decay, Dimension.None).ToArray(Parameter.Decay.Flag, MostDecays);
        using var source = new CaseSource(
            [.. ParameterFlags().Where(flag => flag.Parameter != Parameter.Decay)],
            null,
            Parameter.Decay,
            terminal
        );
        if (source.Sweep.Swept.FirstOrDefault() is { } swept)
        {
            throw new UsageException(
                $"{swept.Flag} has several values, but branch draws one setting; give one, or use hbl critical"
            );
        }

        var given = source.Build(1, default);
        if (
            (
                given.Column is null
                    ? given.Problem
                    : (decays ?? [0])
                        .Select(decay => ColumnRules.Violation(given.Column with { Decay = decay }, domain))
                        .FirstOrDefault(found => found is not null)
            ) is
            { } problem
        )
        {
            throw new UsageException(problem);
        }

        List<(string, object)> settings =
        [
            .. Settings(domain),
            ("k_profile", given.Profile ?? ""),
            ("advection", given.Advection ?? ""),
        ];
        settings.AddRange(
            Parameter
                .All.Where(parameter => parameter != Parameter.Decay && double.IsFinite(given[parameter]))
                .Select(parameter => (parameter.Header, (object)given[parameter]))
        );
        var request = new RunRequest(Out == "-" ? null : Out, null, Format, Plot, Shard.Whole, Resume: false);
        return new TableRun<IReadOnlyList<BranchPoint>>(
            source,
            new Tracing(domain, decays),
            new Report(),
            request,
            terminal
        ).Execute(new("branch", "reference", "cpu", settings), cancellation);
    }

    private sealed class Tracing(Domain domain, double[]? decays) : IBatchWork<IReadOnlyList<BranchPoint>>
    {
        public int BatchSize => 1;

        public int Threads => 1;

        public IReadOnlyList<BranchPoint>[] Run(Column[] columns, CancellationToken cancellation) =>
            [.. columns.Select(column => Bifurcation.Trace(column, domain, decays, cancellation))];
    }

    private sealed class Report : IReport<IReadOnlyList<BranchPoint>>
    {
        public IReadOnlyList<Field> Fields { get; } = [.. ResultFields.Branch, .. ResultFields.Diagnostics];

        public void Write(RowWriter rows, Case given, IReadOnlyList<BranchPoint>? result)
        {
            foreach (var point in result ?? [])
            {
                rows.Number(point.Column.Decay);
                rows.Text(FlagValue.Word(point.Branch));
                rows.Number(point.GroundSlope);
                rows.Number(point.GrowthRate);
                rows.Boolean(point.GrowthRate is null ? null : point.IsStable);
                ResultFields.WriteDiagnostics(rows, point.Column.DepthScale, point.Diagnostics);
            }
        }

        public void Count(Tally tally, Case given, IReadOnlyList<BranchPoint> result)
        {
            tally.Count(
                result.Count > 0 ? "traced" : Tally.NotConverged,
                given.Number,
                result.Count > 0 ? null : "no steady state was found; check the parameters' units"
            );
            if (given.Column?.ViscosityProfile.VanishesAtGround == true)
                tally.Note("grid", Advice.GridDependent);
        }

        public Figure Draw(IReadOnlyList<(Case Given, IReadOnlyList<BranchPoint> Result)> results) =>
            BranchPlot.Draw(results[0].Result);
    }
}
