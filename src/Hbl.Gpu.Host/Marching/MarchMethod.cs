namespace Hbl.Gpu.Host;

/// <summary>
/// The march in pseudo-time. Which state a column ends on is decided in the first inertial periods, and the rest is a slow decay.
/// The accelerated march therefore follows those periods explicitly on a coarse grid, and finishes implicitly on the full one.
/// </summary>
internal sealed class MarchMethod(SolverOptions options, IEngine engine) : IColumnMethod
{
    public const int MostSnapshots = 2000;

    /// <summary>
    /// The transient lasts for at least the first of these spans of τ, and until it is calm, or for the second.
    /// </summary>
    private const double ShortestTransient = 4 * Math.PI,
        LongestTransient = 40 * Math.PI,
        Calm = 0.05;

    /// <summary>The coarse grid: its spacing in depth scales if it is uniform, and its levels if it is stretched.</summary>
    private const double CoarseSpacing = 0.213;
    private const int CoarseStretchedPoints = 64,
        MostImplicitSteps = 2000;

    public int BatchSize =>
        engine.Device switch
        {
            _ when options.SnapshotSteps is not null => 1,
            { IsGpu: true } => Math.Max(1, 400_000 / options.Domain.Points),
            { Name: "cpu" } => options.Plain ? 1 : 8,
            _ => 32,
        };

    public ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation)
    {
        MarchJob[] jobs = [.. columns.Select(column => new MarchJob(column, options.Domain, options.Domain.Points))];
        if (options.SnapshotSteps is { } steps)
            return [.. jobs.Select(job => Result(job, MarchWithSnapshots(job, steps, cancellation)))];

        if (options.Plain)
            MarchPlainly(jobs, options.MaxSteps, cancellation);
        else
            MarchQuickly(jobs, cancellation);
        return [.. jobs.Select(job => Result(job, []))];
    }

    private ColumnResult Result(MarchJob job, IReadOnlyList<Snapshot> snapshots)
    {
        var result = GridResults.Of(
            options,
            job.Frame,
            new(job.Control.Outcome, job.Control.Steps, job.Residual),
            job.U,
            job.V,
            snapshots
        );
        return result is { Status: ColumnStatus.Physical, Message: null } && KinkCheck.Fails(job, options)
            ? result.Cautioned(Advice.UnderResolved)
            : result;
    }

    private void MarchPlainly(MarchJob[] jobs, int mostSteps, CancellationToken cancellation)
    {
        // In single precision an explicit step smaller than the last bit is lost, so implicit steps must close the gap.
        bool single = options.Precision == Precision.Single;
        foreach (var job in jobs)
            job.Arm(Math.Max(options.Tolerance, single ? 8 * SinglePrecision.Epsilon / job.TimeStep : 0), mostSteps);
        engine.March<ExplicitMarch>(jobs, cancellation);
        if (single)
            Finish([.. jobs.Where(job => job.Control.Outcome == Outcome.Converged)], cancellation);
    }

    private void MarchQuickly(MarchJob[] jobs, CancellationToken cancellation)
    {
        MarchJob[] coarse = [.. jobs.Select(Coarsened)];
        FollowTransient(coarse, LongestTransient, cancellation);
        foreach (var (job, transient) in jobs.Zip(coarse).Where(pair => pair.First != pair.Second))
            job.ContinueFrom(transient);
        Finish(jobs, cancellation);

        // A sharp front in a flip can defeat the coarse grid or the implicit steps. Such a column starts again, and goes slowly.
        int[] failed = [.. Enumerable.Range(0, jobs.Length).Where(index => !IsSettled(jobs[index]))];
        foreach (int index in failed)
            jobs[index] = new(jobs[index].Frame.Column, options.Domain, options.Domain.Points);
        MarchJob[] again = [.. failed.Select(index => jobs[index])];
        FollowTransient(again, double.PositiveInfinity, cancellation);
        Finish([.. again.Where(job => job.Control.Outcome == Outcome.Converged)], cancellation);
    }

    private bool IsSettled(MarchJob job) =>
        job.Control.Outcome == Outcome.Converged || job.Control.Steps >= options.MaxSteps || job.Residual < Calm / 100;

    private MarchJob Coarsened(MarchJob job)
    {
        var profile = job.Frame.Column.ViscosityProfile;
        int points = profile.Map.IsStretched
            ? CoarseStretchedPoints
            : Math.Max(32, 1 + (int)Math.Ceiling(options.Domain.Top / CoarseSpacing));
        return points < options.Domain.Points && !profile.VanishesAtGround ? new(job.Frame.Column, options.Domain, points) : job;
    }

    private void FollowTransient(MarchJob[] jobs, double longest, CancellationToken cancellation)
    {
        foreach (var job in jobs)
        {
            int Steps(double span) => (int)Math.Min(options.MaxSteps, Math.Ceiling(span / job.TimeStep));
            job.Arm(Calm, Steps(longest), Steps(ShortestTransient));
        }

        engine.March<ExplicitMarch>(jobs, cancellation);
    }

    private void Finish(MarchJob[] jobs, CancellationToken cancellation)
    {
        foreach (var job in jobs)
            job.Arm(options.Tolerance, (int)Math.Min(options.MaxSteps, (long)job.Control.Steps + MostImplicitSteps));
        engine.March<ImplicitMarch>(jobs, cancellation);
    }

    private List<Snapshot> MarchWithSnapshots(MarchJob job, IEnumerable<int> steps, CancellationToken cancellation)
    {
        List<Snapshot> snapshots = [];
        foreach (int step in steps.TakeWhile(step => step < options.MaxSteps).Take(MostSnapshots))
        {
            if (step > job.Control.Steps)
                MarchPlainly([job], step, cancellation);
            if (job.Control.Outcome is Outcome.Converged or Outcome.BlownUp)
                return snapshots;
            snapshots.Add(new(job.Control.Steps, new(job.Frame, job.U.ToArray(), job.V.ToArray())));
        }

        MarchPlainly([job], options.MaxSteps, cancellation);
        return snapshots;
    }
}
