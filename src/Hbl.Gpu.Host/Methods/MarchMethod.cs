using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Choice;
using Hbl.Gpu.Kernels.March;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// The march in pseudo-time. Unless it is plain, a column goes down this list until it has an answer:
/// <list type="number">
/// <item>the screen, where a grid that coarse resolves it;</item>
/// <item>the transient, for a few periods;</item>
/// <item>the transient again, for many periods, among others as slow;</item>
/// <item>the transient on the full grid and in full precision, if the implicit steps failed;</item>
/// <item>Newton's method, which says that it stood in. It also takes the mixing length, which has no march.</item>
/// </list>
/// </summary>
internal sealed class MarchMethod(SolverOptions options, IEngine engine) : IKernelMethod
{
    private const int PlainLevelsOnGpu = 400_000;
    private const int PlainBatchElsewhere = 32;

    /// <summary>A march whose residual is under this has only its slow decay left.</summary>
    private const double SettledResidual = TransientRule.DecidedResidual / 100;

    private readonly NewtonMethod newton = new(options, engine);

    public int BatchSize
    {
        get
        {
            if (options.SnapshotSteps is not null)
                return 1;
            if (!options.Plain)
                return Batches.Size(engine, options, onCpu: options.KeepProfiles ? 64 : 256, Workload.EasyMarch.MaxAtOnce);
            if (engine.Device.IsGpu)
                return Math.Max(1, PlainLevelsOnGpu / options.Domain.Points);
            return engine.Device.Name == "cpu" ? 1 : PlainBatchElsewhere;
        }
    }

    public ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation)
    {
        if (options.StatusOnly)
            return SolveUnchecked(columns, options, cancellation);

        // A plain march is too slow to repeat for the check, so it always keeps its profile.
        var results = GridCheck.Checked(this, IsPlain ? options with { KeepProfiles = true } : options, columns, cancellation);
        foreach (var result in options.KeepProfiles || !IsPlain ? [] : results)
            result.Profile = null;
        return results;
    }

    public ColumnResult[] SolveUnchecked(IReadOnlyList<Column> columns, SolverOptions asked, CancellationToken cancellation)
    {
        var (scaledColumns, all) = Batches.ScaledColumns(columns, asked.Domain);
        var launcher = new ColumnLauncher(engine, asked, scaledColumns, cancellation);
        var results = new ColumnResult[scaledColumns.Length];
        var plain = new PlainMarch(engine, asked, scaledColumns, launcher, results, cancellation);
        var marched = all.FindAll(index => scaledColumns[index].Map is not PowerMap);
        if (IsPlain)
        {
            plain.ToTheEnd(marched);
        }
        else
        {
            var accelerated = new AcceleratedMarch(asked, scaledColumns, launcher, results);
            var unscreened = accelerated.Screen(marched);
            var slow = accelerated.Run(unscreened, TransientRule.FirstAttempt(asked.StatusOnly));
            accelerated.Run(slow, TransientRule.SecondAttempt(asked.StatusOnly));
            plain.UntilCalm(unscreened.FindAll(index => NeedsRetry(results[index])));
        }

        var rest = all.FindAll(index => results[index] is null || (!IsPlain && NeedsRetry(results[index])));
        if (rest.Count > 0)
            AnswerByNewton(rest, columns, results, asked with { Method = Method.Newton }, cancellation);
        return results;
    }

    private bool IsPlain => options.Plain || options.SnapshotSteps is not null;

    private void AnswerByNewton(
        List<int> members,
        IReadOnlyList<Column> columns,
        ColumnResult[] results,
        SolverOptions asked,
        CancellationToken cancellation
    )
    {
        var answers = newton.SolveUnchecked(members.ConvertAll(index => columns[index]), asked, cancellation);
        foreach (var (index, answer) in members.Zip(answers))
        {
            var failed = results[index];
            if (failed is not null && answer.Status == ColumnStatus.NotConverged)
                continue;
            results[index] = answer;
            if (failed is null)
                continue;
            answer.OriginalResult = failed;
            answer.AddWarning(Messages.MarchFailed);
        }
    }

    /// <summary>Whether a march failed in a way that another kind of march might not.</summary>
    private bool NeedsRetry(ColumnResult result)
    {
        bool isSettled = result.Steps >= options.MaxSteps || result.Residual < SettledResidual;
        return result.Status == ColumnStatus.NotConverged && !isSettled;
    }
}
