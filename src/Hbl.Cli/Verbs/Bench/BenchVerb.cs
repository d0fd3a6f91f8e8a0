using CommandLine;
using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Bench;

[Verb("bench", HelpText = "Columns a second, and the error, for each method on each device; in under a minute.")]
internal sealed class BenchVerb : ListingVerb
{
    private const double DefaultSeconds = 14;
    private const double MaxSeconds = 3600;

    [Option("device", MetaValue = "NAME", HelpText = "Time only this device.")]
    public Flag? Device { get; init; }

    [Option(
        "seconds",
        MetaValue = "TIME",
        HelpText = "About how long all the timed runs take together (14). Compiling kernels adds to that."
    )]
    public Flag? Seconds { get; init; }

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

    public override string[] Examples => ["hbl bench", "hbl bench --device cuda --format csv"];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        double seconds = Seconds?.Number() ?? DefaultSeconds;
        if (seconds is not (> 0 and <= MaxSeconds))
            throw new UsageException($"--seconds is {seconds}; it must be above 0 and at most {MaxSeconds}");
        var devices = Device is null ? Devices.List().Where(device => device.Problem is null) : [Named(Device.Text)];
        var trials = devices.SelectMany(Trials).ToList();
        var timer = new MethodTimer(TimeSpan.FromSeconds(seconds / trials.Count), cancellation);
        terminal.Note(
            $"timing {trials.Count} methods on no-slip columns with Ro = 100 and n from 0 to 0.45, diagnostics included"
        );

        // The CPU is timed first. Once ILGPU has compiled a kernel, the runtime spends seconds optimising that compiler.
        var early = trials.ConvertAll(trial => trial.Device == "cpu" ? timer.Time(trial) : null);
        void WriteAll(RowWriter rows)
        {
            foreach (var (trial, timing) in trials.Zip(early))
                Write(rows, trial, timing ?? timer.Time(trial));
        }

        return Print(Fields, WriteAll, terminal);
    }

    private static DeviceInfo Named(string name)
    {
        using var solver = UsageException.Guard(() => new ColumnSolver(new() { Device = name, Precision = Precision.Single }));
        return solver.Device;
    }

    private static IEnumerable<SolverOptions> Trials(DeviceInfo device)
    {
        var defaults = new SolverOptions
        {
            Device = device.Name,
            Precision = device.SupportsDouble ? Precision.Double : Precision.Single,
        };
        List<SolverOptions> trials = [defaults with { Method = Method.Newton }, defaults];
        if (device.Name != "ilgpu-cpu" && device.SupportsDouble)
            trials.AddRange(trials.ConvertAll(options => options with { Precision = Precision.Single }));
        trials.Add(defaults with { Plain = true });

        Method[] onHost = [Method.Reference, Method.Series, Method.SpeedFormula, Method.SpeedFit];
        if (device.Name == "cpu")
            trials.AddRange(onHost.Select(method => defaults with { Method = method }));
        return trials;
    }

    private static void Write(RowWriter rows, SolverOptions options, Timing timing)
    {
        rows.Text(options.Device);
        rows.Text(TextFormat.Of(options.Method) + (options.Plain ? " --plain" : ""));
        rows.Text(TextFormat.Of(options.Precision));
        rows.Number(timing.Rate);
        rows.Number(options.Method == Method.Reference ? null : timing.Error);
        rows.Text(timing.Note);
    }
}
