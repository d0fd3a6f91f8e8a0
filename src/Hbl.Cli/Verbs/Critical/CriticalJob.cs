using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Critical;

/// <summary>The rows of <c>hbl critical</c>.</summary>
internal sealed class CriticalJob(ColumnCases cases, CriticalScan scan, Provenance provenance)
    : CaseJob<Column, CriticalResult>(cases, scan)
{
    private const string FoldInBracket =
        "the switch is at the fold to within --resolution; n_switch exceeds n_fold only because it is the middle of a bracket";

    public override ResultShape Shape =>
        new(
            [
                .. Given.All,
                ResultFields.Status with
                {
                    Description = "how the search ended",
                },
                .. ResultFields.Critical,
                CaseJob.Message,
            ],
            provenance
        );

    public override void Write(RowWriter rows, Solved<CriticalResult> solved)
    {
        var (given, result) = solved;
        Given.Write(rows, given);
        rows.Text(Status(result));
        rows.Number(result?.Switch);
        rows.Number(result?.SwitchLow);
        rows.Number(result?.SwitchHigh);
        rows.Number(result?.Fold);
        rows.Text(Message(given, result));
    }

    protected override void Count(Tally tally, Case given, CriticalResult result)
    {
        tally.Count(Status(result), given.Number, Message(given, result));
        if (result.Status != CriticalStatus.Invalid)
            IntendedRange.Note(tally, given, result.Setting with { Decay = 0 });
        if (result.Switch > result.Fold && result.SwitchLow <= result.Fold)
            tally.Note("bracket", $"column {given.Number}: {FoldInBracket}");
    }

    protected override Figure Draw(Variation variation, IReadOnlyList<(Case Given, CriticalResult Result)> results) =>
        Plane is null ? CriticalPlot.Draw(variation, results) : CriticalPlot.Draw(Plane, results);

    private static string Status(CriticalResult? result) =>
        result?.Status switch
        {
            CriticalStatus.Found => "found",
            CriticalStatus.None => "none",
            CriticalStatus.NotConverged => Tally.NotConverged,
            _ => Tally.Invalid,
        };

    private static string? Message(Case given, CriticalResult? result) =>
        result is null or { Status: CriticalStatus.Invalid } ? given.WhyInvalid(result?.Message) : result.Message;
}
