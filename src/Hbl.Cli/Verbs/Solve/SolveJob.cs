using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Cli.Winds;
using Hbl.Common;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Solve;

/// <summary>The rows of <c>hbl solve</c>.</summary>
internal sealed class SolveJob(
    ColumnCases cases,
    ColumnSolver solver,
    HeightColumns inRows,
    ProfileRows? profiles,
    Provenance provenance
) : CaseJob<Column, ColumnResult>(cases, solver)
{
    private const string TopTopic = "top";

    private const string NoSlipWarning =
        "with no slip and a constant K, the wind near the ground is far weaker than a real one; "
        + "for real winds use --surface sea, or --surface with a roughness length";

    /// <summary>About the depth of the surface layer, in m.</summary>
    private const double SurfaceLayer = 100;

    /// <summary>Whether a wind is asked for in the surface layer.</summary>
    private readonly bool asksLow = solver.Options.Heights.Any(height => height is > 0 and <= SurfaceLayer);

    private readonly double highest = solver.Options.Heights.DefaultIfEmpty().Max();

    public override ResultShape Shape =>
        new(
            [
                .. Given.All,
                ResultFields.Status,
                .. ResultFields.Diagnostics,
                .. ResultFields.Work,
                .. inRows.Fields,
                CaseJob.Message,
            ],
            provenance
        )
        {
            Profiles = profiles?.Fields ?? [],
            Axes = profiles?.Axes ?? [],
        };

    public override int MaxPlotted => solver.Options.SnapshotSteps is null ? base.MaxPlotted : HistoryPlot.MaxColumns;

    public override string? AdviceForLongRun =>
        solver.Options is { Method: Method.March, SnapshotSteps: null } && !cases.AllHaveSurface
            ? "this march will take over a minute; --method newton finds the physical states directly, about fifty times faster"
            : null;

    public override void Write(RowWriter rows, Solved<ColumnResult> solved)
    {
        var (given, result) = solved;
        var status = result?.Status ?? ColumnStatus.Invalid;
        Given.Write(rows, given);
        rows.Text(ResultFields.Name(status));
        ResultFields.WriteDiagnostics(
            rows,
            status == ColumnStatus.Invalid ? null : result?.Column.DepthScale,
            result?.Diagnostics
        );
        rows.Integer(result?.Steps);
        rows.Number(result?.Residual);
        inRows.Write(rows, result);
        rows.Text(Message(given, result));
    }

    public override void WriteProfile(RowWriter rows, Solved<ColumnResult> solved, Tally tally)
    {
        if (solved.Result is { } result)
            profiles?.Write(rows, solved.Given.Number, result, tally);
    }

    protected override void Count(Tally tally, Case given, ColumnResult result)
    {
        tally.Count(ResultFields.Name(result.Status), given.Number, Message(given, result));
        if (result.Status != ColumnStatus.Invalid)
            IntendedRange.Note(tally, given, result.Column);
        if (highest > result.Top && !tally.HasNote(TopTopic))
        {
            tally.Note(
                TopTopic,
                $"{highest} m is above the top of column {given.Number} ({result.Top:F0} m); "
                    + $"winds above a top are left empty, so if you need them, {result.Column.ViscosityProfile.HowToRaiseTop}"
            );
        }
    }

    protected override Figure Draw(Variation variation, IReadOnlyList<(Case Given, ColumnResult Result)> results) =>
        Plane is null
            ? HistoryPlot.Draw(variation, results) ?? SolvePlot.Draw(variation, results)
            : RegimePlot.Draw(Plane, results);

    private string? Message(Case given, ColumnResult? result)
    {
        if (result is null or { Status: ColumnStatus.Invalid })
            return given.WhyInvalid(result?.Message);
        bool isPapers = result.Column.Drag is null && result.Column.ViscosityProfile == ViscosityProfile.Constant;
        if (!asksLow || !isPapers || result.Status != ColumnStatus.Physical)
            return result.Message;
        return Clauses.Join(result.Message, NoSlipWarning);
    }
}
