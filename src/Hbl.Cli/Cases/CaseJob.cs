using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Gpu.Host;
using Hbl.Tables.Reading;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Cases;

/// <summary>A verb's cases, and how each becomes a problem for a solver.</summary>
internal interface ICases<out TProblem>
    where TProblem : class
{
    CaseSource Source { get; }

    CaseFields Fields { get; }

    RunInput Input { get; }

    /// <summary>The problem of a case; or null, with the case's <see cref="Case.Problem"/> set.</summary>
    TProblem? Assemble(Case given);
}

/// <summary>A case with its result, which is null if the case could not be made into a problem.</summary>
internal sealed record Solved<TResult>(Case Given, TResult? Result)
    where TResult : class;

/// <summary>A job whose items are cases, each of which is one problem for a solver.</summary>
internal abstract class CaseJob<TProblem, TResult>(ICases<TProblem> cases, IBatchSolver<TProblem, TResult> solver)
    : Job<FileRow, Solved<TResult>>
    where TProblem : class
    where TResult : class
{
    public override RunInput Input => cases.Input;

    public override IEnumerable<FileRow> Items => cases.Source.Rows;

    public override int BatchSize => solver.BatchSize;

    public override int Concurrency => solver.Concurrency;

    public override IEnumerable<string> Assumptions => cases.Source.Table?.Assumptions ?? [];

    /// <summary>The plane on which the picture is drawn, if it is.</summary>
    public SweepPlane? Plane { get; init; }

    protected CaseFields Given { get; } = cases.Fields;

    public override bool? Plots(long number) => Plane?.Shows(number);

    public override int TextLength(FileRow item)
    {
        int length = 0;
        foreach (string cell in item.Cells ?? [])
            length += cell.Length;
        return length;
    }

    public override Solved<TResult>[] Solve(List<long> numbers, List<FileRow> items, CancellationToken cancellation)
    {
        var built = new Case[items.Count];
        var problems = new TProblem?[items.Count];
        Slices.Map(items.Count, (start, end) =>
        {
            for (int index = start; index < end; index++)
            {
                built[index] = cases.Source.Build(numbers[index], items[index]);
                problems[index] = cases.Assemble(built[index]);
            }
            return end;
        });
        var results = solver.SolveBatch(Array.FindAll(problems, problem => problem is not null)!, cancellation);
        var solved = new Solved<TResult>[items.Count];
        int next = 0;
        for (int index = 0; index < solved.Length; index++)
            solved[index] = new(built[index], problems[index] is null ? null : results[next++]);
        return solved;
    }

    public sealed override void Count(Tally tally, Solved<TResult> solved)
    {
        var (given, result) = solved;
        if (given.Suspect is { } parameter && !tally.HasNote(parameter.Header) && cases.Source.Table is { } file)
        {
            tally.Warn(
                parameter.Header,
                $"{file.Location(given.Row)}: '{file.HeaderOf(parameter)}' gives {parameter.Warning(given[parameter])}"
            );
        }

        if (result is null)
            tally.Count(Tally.Invalid, given.Number, given.WhyInvalid());
        else
            Count(tally, given, result);
    }

    public sealed override Figure Draw(IReadOnlyList<Solved<TResult>> sample)
    {
        List<(Case Given, TResult Result)> results =
        [
            .. sample.Where(solved => solved.Result is not null).Select(solved => (solved.Given, solved.Result!)),
        ];
        return Draw(new(cases.Source, results.Select(pair => pair.Given)), results);
    }

    protected abstract void Count(Tally tally, Case given, TResult result);

    protected abstract Figure Draw(Variation variation, IReadOnlyList<(Case Given, TResult Result)> results);
}

internal static class CaseJob
{
    public const string Remarks =
        "A parameter takes a value, a list (0.3,0.45) or an inclusive range (0:0.45:0.05); several make their\nproduct. "
        + "Bare numbers are SI; a value may carry its unit, as in 50km or 78kt.";

    public static Field Message { get; } = Field.Text("message", "what happened and what to try");
}
