using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Compare;

/// <summary>The rows of <c>hbl compare</c>.</summary>
internal sealed class CompareJob(ColumnCases cases, CrossValidation validation, SolverOptions options, Provenance provenance)
    : CaseJob<Column, Comparison>(cases, validation)
{
    public override ResultShape Shape =>
        new([.. Given.All, ResultFields.Status, .. ResultFields.Comparison, CaseJob.Message with { Label = "note" }], provenance);

    public override bool NeedsAnItem => true;

    public override void Write(RowWriter rows, Solved<Comparison> solved)
    {
        var (given, result) = solved;
        Given.Write(rows, given);
        rows.Text(ResultFields.Name(result?.Result.Status ?? ColumnStatus.Invalid));
        rows.Text(result?.Reference is { } reference ? ResultFields.Name(reference.Status) : null);
        rows.Number(result?.ErrorVsReference);
        rows.Number(result?.ErrorVsSeries);
        rows.Boolean(result?.Agrees);
        rows.Text(Message(given, result));
    }

    protected override void Count(Tally tally, Case given, Comparison result)
    {
        string status = result switch
        {
            { Result.Status: ColumnStatus.Invalid } => Tally.Invalid,
            { Agrees: true } => Tally.Agrees,
            { Agrees: false } => Tally.Disagrees,
            _ => Tally.NotCompared,
        };
        tally.Count(status, given.Number, result.Agrees == true ? null : Message(given, result));
    }

    protected override Figure Draw(Variation variation, IReadOnlyList<(Case Given, Comparison Result)> results) =>
        new ComparePlot(results, provenance.MethodUsed, options.SeriesOrder).Draw();

    private static string? Message(Case given, Comparison? result) =>
        result is null or { Result.Status: ColumnStatus.Invalid } ? given.WhyInvalid(result?.Message) : result.Message;
}
