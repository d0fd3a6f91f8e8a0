using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Reference;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Branches;

/// <summary>The rows of <c>hbl branch</c>.</summary>
internal sealed class BranchJob(ColumnCases cases, Domain domain, double[]? decays, Provenance provenance)
    : CaseJob<Column, IReadOnlyList<BranchPoint>>(cases, new Tracing(domain, decays))
{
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
    public override ResultShape Shape => new(Fields, provenance);

    public override void Write(RowWriter rows, Solved<IReadOnlyList<BranchPoint>> solved)
    {
        foreach (var point in solved.Result ?? [])
        {
            rows.Number(point.Column.Decay);
            rows.Text(TextFormat.Of(point.Branch));
            rows.Number(point.GroundSlope);
            rows.Number(point.GrowthRate);
            rows.Boolean(point.GrowthRate is null ? null : point.IsStable);
            ResultFields.WriteDiagnostics(rows, point.Column.DepthScale, point.Diagnostics);
        }
    }

    protected override void Count(Tally tally, Case given, IReadOnlyList<BranchPoint> result)
    {
        if (result.Count > 0)
            tally.Count("traced", given.Number, null);
        else
            tally.Count(Tally.NotConverged, given.Number, "no steady state was found; check the parameters' units");
        if (result is [{ Column.ViscosityProfile.VanishesAtGround: true }, ..])
        {
            tally.Note(
                "grid",
                "with z0 = 0, K vanishes at the ground and the answer depends on the grid; give z0 above 0, such as 0.03"
            );
        }
    }

    protected override Figure Draw(Variation variation, IReadOnlyList<(Case Given, IReadOnlyList<BranchPoint> Result)> results) =>
        BranchPlot.Draw(results[0].Result);

    private sealed class Tracing(Domain domain, double[]? decays) : IBatchSolver<Column, IReadOnlyList<BranchPoint>>
    {
        public int BatchSize => 1;

        public int Concurrency => 1;

        public IReadOnlyList<BranchPoint>[] SolveBatch(IReadOnlyList<Column> inputs, CancellationToken cancellation = default) =>
            [.. inputs.Select(column => Bifurcation.Trace(column, domain, decays, cancellation))];
    }
}
