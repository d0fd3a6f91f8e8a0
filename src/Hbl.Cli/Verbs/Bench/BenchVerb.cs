using System.Diagnostics;
using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Bench;

internal sealed class BenchVerb : ListingVerb
{
    private static readonly Flag Device = new("--device", "NAME", "Time only this device."),
        Seconds =
            new("--seconds", "TIME", "About how long all the timed runs take together (14). Compiling kernels adds to that.");

    private static Column[] Checked => [.. new[] { 0.45, 0.3, 0 }.Select(ColumnAt)];

    private static Field[] Fields =>
        [
            Text("device"),
            Text("method"),
            Text("precision"),
            Field.Number("columns_per_s", "columns solved each second", "1", "columns/s") with
            {
                TableDigits = 3,
            },
            Field.Number("error", "greatest difference from the reference solver, over G", "1", "error/G") with
            {
                TableDigits = 2,
            },
            Text("note"),
        ];

    public override string Name => "bench";

    public override string Summary => "Columns a second, and the error, for each method on each device; in under a minute.";

    public override Flag[] Flags => [Device, Seconds, RunFlags.Format];

    public override string[] Examples => ["hbl bench", "hbl bench --device cuda --format csv"];

    public override ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        double seconds = arguments.Number(Seconds) ?? 14;
        if (seconds is not (> 0 and <= 3600))
            throw new UsageException($"--seconds is {seconds}; it must be above 0 and at most 3600");
        List<DeviceInfo> devices = arguments[Device] is { } name
            ? [Named(name)]
            : [.. Devices.List().Where(device => device.Problem is null)];
        var trials = devices.SelectMany(Trials).ToList();
        using var reference = new ColumnSolver(new() { Method = Method.Reference });
        var exact = reference.SolveAll(Checked, null, cancellation).ToList();
        terminal.Note(
            $"timing {trials.Count} methods on no-slip columns with Ro = 100 and n from 0 to 0.45, diagnostics included"
        );
        return Print(
            arguments,
            Fields,
            rows => trials.ForEach(trial => Time(rows, trial, TimeSpan.FromSeconds(seconds / trials.Count), exact, cancellation)),
            terminal
        );
    }

    private static Column ColumnAt(double decay) => new Column { Decay = decay }.WithRossby(100);

    private static DeviceInfo Named(string name)
    {
        using var solver = UsageException.Guard(() => new ColumnSolver(new() { Device = name, Precision = Precision.Single }));
        return solver.Device;
    }

    private static IEnumerable<SolverOptions> Trials(DeviceInfo device)
    {
        var usual = new SolverOptions
        {
            Device = device.Name,
            Precision = device.SupportsDouble ? Precision.Double : Precision.Single,
        };
        List<SolverOptions> trials = [usual with { Method = Method.Newton }, usual];
        if (device.Name != "ilgpu-cpu" && device.SupportsDouble)
            trials.AddRange(trials.ConvertAll(options => options with { Precision = Precision.Single }));
        trials.Add(usual with { Plain = true });
        if (device.Name == "cpu")
        {
            trials.AddRange(
                new[] { Method.Reference, Method.Series, Method.SpeedFormula, Method.SpeedFit }.Select(method =>
                    usual with
                    {
                        Method = method,
                    }
                )
            );
        }

        return trials;
    }

    private static void Time(
        RowWriter rows,
        SolverOptions options,
        TimeSpan share,
        List<ColumnResult> exact,
        CancellationToken cancellation
    )
    {
        double? rate = null,
            error = null;
        string? note = null;
        try
        {
            using var solver = new ColumnSolver(options with { KeepProfiles = false });
            if (options.Plain && !solver.Device.IsGpu && options.Device != "cpu")
            {
                note = "not timed: a column takes many seconds";
            }
            else
            {
                int count = options.Plain || options.Device == "ilgpu-cpu" ? 1 : Checked.Length;
                error = solver
                    .With(options)
                    .SolveBatch(Checked[..count], cancellation)
                    .Zip(exact)
                    .Max(pair =>
                        pair is ({ Profile: { } profile }, { Profile: { } truth })
                            ? profile.DifferenceFrom(truth) / pair.First.Column.GradientWind
                            : double.PositiveInfinity
                    );
                note = double.IsFinite(error.Value) ? null : "gave no answer; run hbl compare on this device";
                rate = Rate(solver, share, cancellation);
            }
        }
        catch (DeviceException failure)
        {
            note = failure.Message;
        }

        rows.Text(options.Device);
        rows.Text(Wording.Of(options.Method) + (options.Plain ? " --plain" : ""));
        rows.Text(Wording.Of(options.Precision));
        rows.Number(rate);
        rows.Number(options.Method == Method.Reference ? null : error);
        rows.Text(note);
    }

    // The count grows until a run fills its share of the time, since a GPU is at its best only with thousands of columns.
    private static double Rate(ColumnSolver solver, TimeSpan share, CancellationToken cancellation)
    {
        for (int count = solver.Device.IsGpu ? 64 : solver.Options.Threads; ;)
        {
            int total = count;
            long start = Stopwatch.GetTimestamp();
            int solved = solver
                .SolveAll(Enumerable.Range(0, total).Select(index => ColumnAt(0.45 * (index + 0.5) / total)), null, cancellation)
                .Count();
            var taken = Stopwatch.GetElapsedTime(start);
            if (taken > share / 3)
                return solved / taken.TotalSeconds;
            count = (int)Math.Min(1e8, count * Math.Clamp(0.6 * (share / taken), 2, 16));
        }
    }
}
