namespace Hbl.Bench;

/// <summary>The installed command, whole process, against SciPy.</summary>
internal static class ProcessBench
{
    private const int Million = 1_000_000;

    public static void Newton()
    {
        WriteColumns("columns.csv", Million);
        (string Name, string Flags)[] jobs =
        [
            ("no slip", Sweep(Million)),
            ("no slip, from a file", "columns.csv"),
            ("no slip, single precision", $"{Sweep(Million)} --precision single"),
            ("slip", $"{Sweep(Million)} --drag 0.002"),
            ("quartic K", $"{Sweep(Million)} --k-profile quartic"),
            ("past the fold", $"--rossby 100 -n 0.5:0.9:{0.4 / Million:F12}"),
        ];
        foreach (var (name, flags) in jobs)
        {
            double[] best = Timing.Best(3, () => Solve(flags).Seconds, () => Timing.Scipy("time").Number(0));
            Console.WriteLine(
                $"{name.PadRight(26)} a million columns in {best[0]:F2} s: "
                    + $"{best[1] * Million / best[0]:F0} times SciPy's {1e3 * best[1]:F2} ms a no-slip column"
            );
        }
    }

    public static void March()
    {
        const int Count = 20_000;
        double[] best = Timing.Best(
            3,
            () => Timing.Hbl($"solve {Sweep(Count)} --device cpu --out result.csv").Seconds,
            () => Timing.Scipy("time").Number(0)
        );
        Console.WriteLine(
            $"{Count} columns in {best[0]:F2} s: {best[1] * Count / best[0]:F0} times SciPy's {1e3 * best[1]:F2} ms a column"
        );
    }

    /// <summary>Each hard kind of column over an easy one, in CPU time.</summary>
    public static void Kinds()
    {
        const int Count = 400_000;
        string quartic = $"--k-profile quartic --z0 0.03 {Sweep(Count)}";
        (string Name, string Hard, string Easy)[] pairs =
        [
            ("past the fold, over before it", $"--rossby 100 -n 0.5:0.9:{0.4 / Count:F12}", Sweep(Count)),
            ("its own z0, over a shared one", $"--k-profile quartic --z0 0.001:1:{0.999 / Count:F12}", quartic),
            ("the mixing length, over constant K", $"--surface sea {Sweep(Count)}", Sweep(Count)),
            ("its own surface, over a shared one", $"--surface 0.001:1:{0.999 / Count:F12}", $"--surface 0.03 {Sweep(Count)}"),
        ];
        foreach (var (name, hard, easy) in pairs)
        {
            double[] best = Timing.Best(3, () => Solve(hard).CpuSeconds, () => Solve(easy).CpuSeconds);
            Console.WriteLine($"{name.PadRight(36)} {best[0] / best[1]:F2}");
        }
    }

    public static void Fold()
    {
        foreach (int count in (int[])[2000, 20_000])
        {
            double[] best = Timing.Best(
                5,
                () =>
                    Timing.Hbl($"critical --method fold --rossby {200.0 / count}:200:{200.0 / count} --device cpu").CpuSeconds
                    / count,
                () =>
                    Timing
                        .Run(
                            new("auto-07p", "folds.auto")
                            {
                                WorkingDirectory = "auto",
                                Environment = { ["OMP_NUM_THREADS"] = "1" },
                            }
                        )
                        .Number(^1)
            );
            Console.WriteLine(
                $"{count} folds at {1e3 * best[0]:F3} ms of CPU each: {best[1] / best[0]:F1} times AUTO's {1e3 * best[1]:F2} ms"
            );
        }
    }

    public static void Memory()
    {
        foreach (int count in new[] { Million / 5, Million, 10 * Million })
        {
            WriteColumns("columns.csv", count);
            Timed ranges = Solve(Sweep(count));
            Timed file = Solve("columns.csv");
            Console.WriteLine(
                $"{count} columns: from ranges {ranges.PeakBytes / 1e6:F0} MB in {ranges.Seconds:F1} s; "
                    + $"from a file {file.PeakBytes / 1e6:F0} MB in {file.Seconds:F1} s"
            );
        }
    }

    public static void Start()
    {
        double[] best = Timing.Best(15, () => Timing.Hbl("solve").Seconds, () => Timing.Scipy("solve").Seconds);
        Console.WriteLine($"one column in {best[0]:F3} s: {best[0] / best[1]:F2} of SciPy's {best[1]:F3} s");
    }

    private static string Sweep(int count) => $"--rossby 100 -n 0:0.45:{0.45 / count:F12}";

    private static Timed Solve(string flags)
    {
        var run = Timing.Hbl($"solve {flags} --method newton --device cpu --out result.csv");
        File.Delete("result.csv");
        return run;
    }

    private static void WriteColumns(string path, int count)
    {
        static string Row(int index)
        {
            double wind = 20 + index % 601 / 10.0;
            double radius = 20 + index % 1801 / 10.0;
            return $"s{index / 50},{wind},{radius},{8 + index % 321 / 10.0},{index % 451 / 1000.0}";
        }

        File.WriteAllLines(
            path,
            Enumerable.Range(0, count).Select(Row).Prepend("storm,gradient_wind_ms,radius_km,latitude_deg,n")
        );
    }

    public static void Devices() => Console.Write(Timing.Hbl("bench --format table").Output);
}
