using System.Runtime.CompilerServices;

namespace Hbl.Cli;

/// <summary>The rows of <c>hbl solve</c>.</summary>
internal sealed class SolveReport(CaseSource source, SolverOptions options, ProfileRows profiles) : IReport<ColumnResult>
{
    private const string RangeTopic = "range";

    public IReadOnlyList<Field> Fields { get; } =
    [.. source.Fields.All, ResultFields.Status, .. ResultFields.Diagnostics, .. ResultFields.Work, ResultFields.Message];

    public ProfileRows Profiles => profiles;

    public string? AdviceForLongRun =>
        options is { Method: Method.March, SnapshotSteps: null }
            ? "this march will take over a minute; --method newton finds the physical states directly, about a hundred times faster"
            : null;

    /// <summary>A result's message, with the line if the row is at fault.</summary>
    public static string? Message(Case given, ColumnStatus? status, string? message) =>
        status is null or ColumnStatus.Invalid ? given.WhyInvalid(message) : message;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(RowWriter rows, Case given, ColumnResult? result)
    {
        var status = result?.Status ?? ColumnStatus.Invalid;
        source.Fields.Write(rows, given);
        rows.Text(ResultFields.Name(status));
        ResultFields.WriteDiagnostics(
            rows,
            status == ColumnStatus.Invalid ? null : result?.Column.DepthScale,
            result?.Diagnostics
        );
        rows.Integer(result?.Steps);
        rows.Number(result?.Residual);
        rows.Text(Message(given, status, result?.Message));
    }

    public void WriteProfile(RowWriter rows, Case given, ColumnResult result, Tally tally) =>
        profiles.Write(rows, given.Number, result, tally);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(Tally tally, Case given, ColumnResult result)
    {
        tally.Count(ResultFields.Name(result.Status), given.Number, Message(given, result.Status, result.Message));
        if (
            result.Status != ColumnStatus.Invalid
            && ColumnRules.OutsideIntendedRange(result.Column) is { } range
            && !tally.HasNote(RangeTopic)
        )
        {
            tally.Note(
                RangeTopic,
                $"column {given.Number} is the first outside the range that the model is meant for ({range}); such columns are solved all the same"
            );
        }
    }

    public Figure Draw(IReadOnlyList<(Case Given, ColumnResult Result)> results) =>
        SolvePlot.Draw(new(source, results.Select(pair => pair.Given)), results);
}
