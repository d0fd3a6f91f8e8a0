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

    protected override void Count(Tally tally, Case given, CriticalResult result) =>
        tally.Count(Status(result), given.Number, Message(given, result));

    protected override Figure Draw(Variation variation, IReadOnlyList<(Case Given, CriticalResult Result)> results) =>
        CriticalPlot.Draw(variation, results);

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
