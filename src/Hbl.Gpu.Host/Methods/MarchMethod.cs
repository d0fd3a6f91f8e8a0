using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Choice;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// The march in pseudo-time. Which state a column ends on is decided in the first inertial periods, and the rest is a slow decay.
/// The accelerated march therefore follows those periods explicitly on a coarse grid, and finishes implicitly on the full one.
/// A screen on a still coarser grid first passes the columns that are far from their switch.
/// </summary>
internal sealed class MarchMethod(SolverOptions options, IEngine engine) : IKernelMethod
{
    private const int PlainLevelsOnGpu = 400_000;
    private const int PlainBatchElsewhere = 32;

    /// <summary>A march whose residual is under this has only its slow decay left.</summary>
    private const double SettledResidual = TransientRule.Calm / 100;

    private readonly NewtonMethod newton = new(options, engine);

    public int BatchSize
    {
        get
        {
            if (options.SnapshotSteps is not null)
                return 1;
            if (!options.Plain)
                return Batches.Size(engine, options, onCpu: options.KeepProfiles ? 64 : 256, Workload.EasyMarch.MostAtOnce);
            if (engine.Device.IsGpu)
                return Math.Max(1, PlainLevelsOnGpu / options.Domain.Points);
            return engine.Device.Name == "cpu" ? 1 : PlainBatchElsewhere;
        }
    }

    public ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation)
    {
        // A plain march is too slow to repeat for the check, so it always keeps its profile.
        var results = GridCheck.Checked(this, IsPlain ? options with { KeepProfiles = true } : options, columns, cancellation);
        foreach (var result in options.KeepProfiles || !IsPlain ? [] : results)
            result.Profile = null;
        return results;
    }

    public ColumnResult[] SolveUnchecked(IReadOnlyList<Column> columns, SolverOptions asked, CancellationToken cancellation)
    {
        var (frames, pending) = Batches.Frames(columns, asked.Domain);
        var launcher = new ColumnLauncher(engine, asked, frames, cancellation);
        var results = new ColumnResult[frames.Length];
        pending.RemoveAll(index => frames[index].Map is PowerMap);
        if (IsPlain)
            new PlainMarch(engine, asked, frames, launcher, results, cancellation).ToTheEnd(pending);
        else
            MarchQuickly(asked, frames, launcher, pending, results, cancellation);

        // The mixing length has no march. Newton's method also answers where the accelerated march loses its way.
        List<int> rest = [];
        for (int index = 0; index < results.Length; index++)
        {
            if (results[index] is null || (!IsPlain && HasLostItsWay(results[index])))
                rest.Add(index);
        }

        if (rest.Count == 0)
            return results;
        var steady = newton.SolveUnchecked(
            rest.ConvertAll(index => columns[index]),
            asked with
            {
                Method = Method.Newton,
            },
            cancellation
        );
        for (int at = 0; at < steady.Length; at++)
        {
            var marched = results[rest[at]];
            if (marched is not null && steady[at].Status == ColumnStatus.NotConverged)
                continue;
            results[rest[at]] = steady[at];
            if (marched is not null)
                steady[at].StandInFor(marched, Advice.MarchFailed);
        }

        return results;
    }

    private bool IsPlain => options.Plain || options.SnapshotSteps is not null;

    private void MarchQuickly(
        SolverOptions asked,
        Frame[] frames,
        ColumnLauncher launcher,
        List<int> pending,
        ColumnResult[] results,
        CancellationToken cancellation
    )
    {
        List<int> failed = [];
        launcher.March(pending.FindAll(index => asked.Screens && launcher.CanScreen(index)), TransientRule.Screen, (index, row) =>
        {
            if (
                row.Outcome == Outcome.Converged
                && GridResults.Of(asked, frames[index], row) is { Status: ColumnStatus.Physical } passed
            )
            {
                results[index] = passed;
            }
        });
        pending = pending.FindAll(index => results[index] is null);

        foreach (var rule in (TransientRule[])[TransientRule.Usual, TransientRule.Patient])
        {
            List<int> deferred = [];
            launcher.March(pending, rule, (index, row) =>
            {
                if (row.Outcome == Outcome.Deferred)
                {
                    deferred.Add(index);
                    return;
                }

                results[index] = GridResults.Of(asked, frames[index], row);
                if (HasLostItsWay(results[index]))
                    failed.Add(index);
            });
            pending = deferred;
        }

        // A sharp front in a flip can defeat the coarse grid or the implicit steps. Such a column starts again, and goes slowly.
        if (failed.Count > 0)
            new PlainMarch(engine, asked, frames, launcher, results, cancellation).UntilCalm(failed);
    }

    /// <summary>Whether a march has no answer, and another way of marching might end better.</summary>
    private bool HasLostItsWay(ColumnResult result)
    {
        bool isSettled = result.Steps >= options.MaxSteps || result.Residual < SettledResidual;
        return result.Status == ColumnStatus.NotConverged && !isSettled;
    }
}
