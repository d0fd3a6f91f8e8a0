using System.Diagnostics;

namespace Hbl.Bench;

/// <summary>One finished process.</summary>
internal sealed record Timed(double Seconds, string Output, long PeakBytes)
{
    public double Number(Index word) =>
        double.Parse(Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)[word], null);
}

internal static class Timing
{
    public static Timed Hbl(string arguments) => Run(new("./hbl", arguments));

    public static Timed Scipy(string job) =>
        Run(new(Environment.GetEnvironmentVariable("PYTHON")!, [Environment.GetEnvironmentVariable("SCIPY_COLUMN")!, job]));

    public static Timed Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (!process.WaitForExit(50))
            peak = Math.Max(peak, PeakBytes(process));
        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, output.Result, peak)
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
