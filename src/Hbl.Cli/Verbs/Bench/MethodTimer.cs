using System.Diagnostics;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Bench;

/// <summary>Columns a second, and the greatest difference from the reference solver over G; or why there are none.</summary>
internal sealed record Timing(double? Rate, double? Error, string? Note);

/// <summary>Times a method on no-slip columns, and checks its answers.</summary>
/// <param name="duration">About how long each method may run.</param>
/// <param name="cancellation">Stops it.</param>
internal sealed class MethodTimer(TimeSpan duration, CancellationToken cancellation)
{
    /// <summary>Just short of where the march flips.</summary>
    private const double HighestDecay = 0.45;

    private const int FirstGpuCount = 64;
    private const double MaxColumns = 1e8;
    private static readonly Column[] Checked = [ColumnAt(HighestDecay), ColumnAt(0.3), ColumnAt(0)];
    private readonly List<ColumnResult> exact = SolveExactly(cancellation);

    public Timing Time(SolverOptions options)
    {
        try
        {
            using var solver = new ColumnSolver(options with { KeepProfiles = false });
            if (options.Plain && !solver.Device.IsGpu && options.Device != "cpu")
                return new(null, null, "not timed: a column takes many seconds");

            int count = options.Plain || options.Device == "ilgpu-cpu" ? 1 : Checked.Length;
            double error = solver.With(options).SolveBatch(Checked[..count], cancellation).Zip(exact, Difference).Max();
            string? note = double.IsFinite(error) ? null : "gave no answer; run hbl compare on this device";
            return new(Rate(solver), error, note);
        }
        catch (DeviceException failure)
        {
            return new(null, null, failure.Message);
        }
    }

    private static Column ColumnAt(double decay) => new Column { Decay = decay }.WithRossby(100);

    private static List<ColumnResult> SolveExactly(CancellationToken cancellation)
    {
        using var reference = new ColumnSolver(new() { Method = Method.Reference });
        return [.. reference.SolveAll(Checked, null, cancellation)];
    }

    private static double Difference(ColumnResult result, ColumnResult truth)
    {
        if (result.Profile is null || truth.Profile is null)
            return double.PositiveInfinity;
        return result.Profile.DifferenceFrom(truth.Profile) / result.Column.GradientWind;
    }

    // The count grows until a run fills a third of its time, since a GPU is at its best only with thousands of columns.
    private double Rate(ColumnSolver solver)
    {
        int count = solver.Device.IsGpu ? FirstGpuCount : solver.Options.Threads;
        while (true)
        {
            var taken = TimeOf(solver, count);
            if (taken > duration / 3)
                return count / taken.TotalSeconds;
            double growth = Math.Clamp(0.6 * (duration / taken), 2, 16);
            count = (int)Math.Min(MaxColumns, count * growth);
        }
    }

    private TimeSpan TimeOf(ColumnSolver solver, int count)
    {
        var columns = Enumerable.Range(0, count).Select(index => ColumnAt(HighestDecay * (index + 0.5) / count));
        long start = Stopwatch.GetTimestamp();
        _ = solver.SolveAll(columns, null, cancellation).Count();
        return Stopwatch.GetElapsedTime(start);
    }
}
