using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>
/// Marches some of a batch's columns on the full grid, by the paper's scheme and time step, and fills in their results.
/// </summary>
internal sealed class PlainMarch(
    IEngine engine,
    SolverOptions options,
    ScaledColumn[] scaledColumns,
    ColumnLauncher launcher,
    ColumnResult[] results,
    CancellationToken cancellation
)
{
    /// <summary>The maximum number of columns whose states the host holds at once.</summary>
    private const int MaxAtOnce = 2000;

    /// <summary>
    /// In single precision a march stalls when a step changes the state by no more than this many units in the last place.
    /// </summary>
    private const int StallUlps = 8;

    public void ToTheEnd(List<int> members)
    {
        var jobs = launcher.StartPlain(members);
        var snapshots = jobs.ToDictionary(pair => pair.Key, pair => TakeSnapshots(scaledColumns[pair.Key], pair.Value));
        Run([.. jobs.Values.Where(job => job.Control.Outcome is not (Outcome.Converged or Outcome.BlownUp))], options.MaxSteps);
        Finish(jobs);
        foreach (var (index, taken) in snapshots)
            results[index].Snapshots = taken;
    }

    /// <summary>Follows the transient alone, and finishes implicitly.</summary>
    public void UntilCalm(List<int> members)
    {
        foreach (int[] part in members.Chunk(MaxAtOnce))
        {
            var jobs = launcher.StartPlain([.. part]);
            foreach (var job in jobs.Values)
            {
                int max = Math.Min(options.MaxSteps, TransientRule.MaxSteps);
                double min = Math.Ceiling(TransientRule.MinPeriods * Math.PI / job.TimeStep);
                job.Arm(TransientRule.DecidedResidual, max, (int)Math.Min(max, min));
            }

            engine.March([.. jobs.Values], cancellation);
            Finish(jobs);
        }
    }

    // In single precision an explicit step smaller than the last bit is lost, so the implicit steps of the finish close the gap.
    private void Run(MarchJob[] jobs, int maxSteps)
    {
        foreach (var job in jobs)
        {
            double rounding = options.Precision == Precision.Single ? StallUlps * SinglePrecision.Epsilon / job.TimeStep : 0;
            job.Arm(Math.Max(options.Tolerance, rounding), maxSteps);
        }

        engine.March(jobs, cancellation);
    }

    private void Finish(Dictionary<int, MarchJob> jobs)
    {
        List<int> converged = [];
        foreach (var (index, job) in jobs)
        {
            if (job.Control.Outcome == Outcome.Converged)
            {
                converged.Add(index);
            }
            else
            {
                results[index] = GridResults.Unfinished(
                    options,
                    scaledColumns[index].Column,
                    job.Control.Outcome,
                    job.Control.Steps,
                    job.Block[MarchLayout.Residual]
                );
            }
        }

        launcher.FinishPlain(converged, jobs, (index, row) =>
            results[index] = GridResults.Of(options, scaledColumns[index], row, jobs[index].Control.Steps)
        );
    }

    private List<Snapshot> TakeSnapshots(ScaledColumn scaled, MarchJob job)
    {
        List<Snapshot> snapshots = [];
        var wanted = (options.SnapshotSteps ?? []).TakeWhile(step => step < options.MaxSteps);
        foreach (int step in wanted.Take(SolverOptions.MostSnapshots))
        {
            if (step > job.Control.Steps)
                Run([job], step);
            if (job.Control.Outcome is Outcome.Converged or Outcome.BlownUp)
                break;
            var profile = new WindProfile(scaled, job.U.ToArray(), job.V.ToArray());
            snapshots.Add(new(job.Control.Steps, profile) { PseudoTime = job.Control.Steps * job.TimeStep });
        }

        return snapshots;
    }
}
