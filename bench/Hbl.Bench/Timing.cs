using System.Diagnostics;

namespace Hbl.Bench;

/// <summary>One finished process.</summary>
internal sealed record Timed(double Seconds, double CpuSeconds, string Output, long PeakBytes)
{
    public double Number(Index word) =>
        double.Parse(Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)[word], null);
}

internal static class Timing
{
    public static string Baselines => Environment.GetEnvironmentVariable("BASELINES")!;

    public static Timed Hbl(string arguments) => Run(new("./hbl", arguments));

    public static Timed Scipy(string job) => Python(Environment.GetEnvironmentVariable("SCIPY_COLUMN")!, job);

    public static Timed Python(params string[] arguments) => Run(new(Environment.GetEnvironmentVariable("PYTHON")!, arguments));

    public static Timed Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        double before = ChildrenCpuSeconds();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(50))
            peak = Math.Max(peak, PeakBytes(process));
        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, ChildrenCpuSeconds() - before, output.Result, peak)
            : throw new InvalidOperationException($"{start.FileName}: {error.Result}");
    }

    public static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>
    /// The least time of each of several rivals. They take turns, so that a busy spell of the machine hits them alike.
    /// </summary>
    public static double[] Best(int rounds, params Func<double>[] rivals)
    {
        var times = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(rivals, rival => rival())).ToList();
        return [.. rivals.Select((_, index) => times.Min(round => round[index]))];
    }

    /// <summary>
    /// The user and system time of the children that have ended: fields 16 and 17 of /proc/self/stat, in hundredths.
    /// </summary>
    private static double ChildrenCpuSeconds() => File.ReadAllText("/proc/self/stat").Split(' ')[15..17].Sum(long.Parse) / 100.0;

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
