using Hbl.Gpu.Kernels;

namespace Hbl.Bench;

/// <summary>Each method on each device, and how often a batch is launched on OpenCL.</summary>
internal static class DeviceBench
{
    public static void Run()
    {
        var table = Timing.Hbl("bench --format table");
        Console.WriteLine($"{table.Output}hbl bench took {table.Seconds:F0} s");
        if (!Devices.List().Any(device => device.Name == "opencl:0" && device.SupportsDouble))
            return;

        using var engine = (IlgpuEngine<Real64, double>)Devices.Open("opencl", Precision.Double);
        Column[] columns = [.. Enumerable.Range(0, 32).Select(index => new Column { Decay = index / 100.0 })];
        foreach (var method in new[] { Method.March, Method.Newton })
        {
            var solver = new ColumnSolver(new() { Method = method }, engine);
            solver.SolveBatch(columns, default);
            int before = engine.Runner.Launches;
            double steps = solver.SolveBatch(columns, default).Average(result => result.Steps.GetValueOrDefault());
            Console.WriteLine(
                $"{method} on OpenCL: {engine.Runner.Launches - before} launches for a batch of {columns.Length} columns of {steps:F0} steps"
            );
        }
    }
}
