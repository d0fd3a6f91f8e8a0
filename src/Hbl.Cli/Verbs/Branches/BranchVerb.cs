using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Reference;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Branches;

internal sealed class BranchVerb : Verb
{
    private const int MostDecays = 10_000;

    public static Field[] Fields =>
        [
            ColumnParameters.Decay.Field with
            {
                Kind = FieldKind.Number,
                TableDigits = 6,
            },
            Field.Text("branch", "branch of steady states", "branch"),
            Field.Number("ground_slope", "slope of the tangential wind at the ground, dv/dxi", "1", "dv/dξ"),
            Field.Number("growth_rate", "leading growth rate, in units of I/2", "1", "growth"),
            new("stable", FieldKind.Boolean, "whether small disturbances decay") { Label = "stable" },
            .. ResultFields.Diagnostics,
        ];

    public override string Name => "branch";

    public override string Summary => "One setting's steady states against n, with their stability; with -n, only at those n.";

    public override Flag[] Flags =>
        [.. ColumnParameters.Flags, .. SolverFlags.OfDomain, RunFlags.Out, RunFlags.Format, RunFlags.Plot];

    public override string Remarks => CaseJob.Remarks;

    public override string[] Examples => ["hbl branch --rossby 100 --plot branches.png", "hbl branch --drag 0.002 -n 0.73"];

    public override ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        var domain = SolverFlags.ReadDomain(arguments);
        double[]? decays = arguments.Numbers(ColumnParameters.Decay.Flag, Dimension.None, MostDecays, terminal);
        using var cases = new ColumnCases(arguments, null, terminal, ignored: ColumnParameters.Decay);
        if (cases.Source.Sweep.Swept is [var swept, ..])
        {
            throw new UsageException(
                $"{swept.Flag} has several values, but branch draws one setting; give one, or use hbl critical"
            );
        }

        var given = cases.Source.FromFlags();
        var column = cases.Assemble(given) ?? throw new UsageException(given.WhyInvalid());
        foreach (double decay in decays ?? [0])
        {
            if (ColumnRules.Violation(column with { Decay = decay }, domain) is { } violation)
                throw new UsageException(violation);
        }

        if (!column.ViscosityProfile.VanishesAtGround)
            arguments.WarnIfGiven(terminal, "on the reference solver, which places its own elements", SolverFlags.Points);
        List<(string, object)> settings =
        [
            .. SolverFlags.Settings(domain),
            .. ColumnParameters
                .All.Where(parameter => parameter.Dimension is null)
                .Select(parameter => (parameter.Header, given.Word(parameter) ?? "")),
            .. ColumnParameters
                .All.Where(parameter => parameter != ColumnParameters.Decay && double.IsFinite(given[parameter]))
                .Select(parameter => (parameter.Header, given[parameter])),
        ];
        var provenance = new Provenance(Name, "reference", "cpu", settings) { Title = ResultFields.Title };
        return new Report(cases, new Tracing(domain, decays), provenance).Run(
            RunFlags.Read(arguments, terminal),
            terminal,
            cancellation
        );
    }

    private sealed class Tracing(Domain domain, double[]? decays) : IBatchSolver<Column, IReadOnlyList<BranchPoint>>
    {
        public int BatchSize => 1;

        public int Concurrency => 1;

        public IReadOnlyList<BranchPoint>[] SolveBatch(IReadOnlyList<Column> inputs, CancellationToken cancellation = default) =>
            [.. inputs.Select(column => Bifurcation.Trace(column, domain, decays, cancellation))];
    }

    private sealed class Report(ColumnCases cases, Tracing tracing, Provenance provenance)
        : CaseJob<Column, IReadOnlyList<BranchPoint>>(cases, tracing)
    {
        public override ResultShape Shape => new(Fields, provenance);

        public override void Write(RowWriter rows, Solved<IReadOnlyList<BranchPoint>> solved)
        {
            foreach (var point in solved.Result ?? [])
            {
                rows.Number(point.Column.Decay);
                rows.Text(Wording.Of(point.Branch));
                rows.Number(point.GroundSlope);
                rows.Number(point.GrowthRate);
                rows.Boolean(point.GrowthRate is null ? null : point.IsStable);
                ResultFields.WriteDiagnostics(rows, point.Column.DepthScale, point.Diagnostics);
            }
        }

        protected override void Count(Tally tally, Case given, IReadOnlyList<BranchPoint> result)
        {
            tally.Count(
                result.Count > 0 ? "traced" : Tally.NotConverged,
                given.Number,
                result.Count > 0 ? null : "no steady state was found; check the parameters' units"
            );
            if (result is [{ Column.ViscosityProfile.VanishesAtGround: true }, ..])
            {
                tally.Note(
                    "grid",
                    "with z0 = 0, K vanishes at the ground and the answer depends on the grid; give z0 above 0, such as 0.03"
                );
            }
        }

        protected override Figure Draw(
            Variation variation,
            IReadOnlyList<(Case Given, IReadOnlyList<BranchPoint> Result)> results
        ) => BranchPlot.Draw(results[0].Result);
    }
}
