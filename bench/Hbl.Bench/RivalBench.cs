using System.Diagnostics;
using System.Runtime.Intrinsics;

namespace Hbl.Bench;

/// <summary>Whole processes in CPU time, against hand-written C and against an earlier release, for each vector width.</summary>
internal static class RivalBench
{
    private const int RandomColumns = 500_000;
    private const string ToFile = "--device cpu --out result.csv";

    /// <summary>The bound over G that the manual gives for Newton's method. A rival must keep it too.</summary>
    private const double ErrorBound = 5e-6;

    private static string[] Widths => Vector512.IsHardwareAccelerated ? ["AVX2", "AVX-512"] : ["AVX2"];

    public static void HandWrittenC()
    {
        WriteRandomColumns("random.csv", RandomColumns);
        foreach (string width in Widths)
        {
            string baseline = width == "AVX2" ? "./newton-avx2" : "./newton";
            double[] best = Timing.Best(
                7,
                () => CpuSeconds("./hbl", $"solve random.csv --method newton {ToFile}", width),
                () => CpuSeconds("./hbl", $"solve random.csv --method newton --threads 1 {ToFile}", width),
                () => CpuSeconds(baseline, "random.csv rival.csv 100", width)
            );
            Console.WriteLine(
                $"{width}: {RandomColumns} columns in {best[0]:F2} CPU s on {Environment.ProcessorCount} cores, "
                    + $"{best[2] / best[0]:F2} times the C's {best[2]:F2} on one; "
                    + $"with one solving thread {best[1]:F2}, {best[2] / best[1]:F2} times"
            );
        }

        double gap = Jets("result.csv").Zip(Jets("rival.csv"), (ours, theirs) => Math.Abs(ours - theirs)).Max();
        Console.WriteLine(
            $"their jets differ by at most {gap:G2} G, which is {(gap < ErrorBound ? "within" : "OVER")} the bound"
        );
    }

    public static void Release()
    {
        WriteRandomColumns("quartic.csv", 10_000);
        List<(string Name, int Rounds, string Job)> jobs =
        [
            ("2000 columns that flip", 3, $"solve --rossby 100 -n 0.55:0.7499:0.0001 {ToFile}"),
            ("20,000 folds", 7, $"critical --method fold --rossby 0.01:200:0.01 {ToFile}"),
            ("150 switches, constant K", 3, $"critical --method march --rossby 1:150:1 {ToFile}"),
            ("10,000 random quartic columns", 3, $"solve quartic.csv --k-profile quartic {ToFile}"),
            ("the switch of the quartic K with z0 = 0", 1, $"critical --k-profile quartic --z0 0 {ToFile}"),
        ];
        if (StormBench.AtlanticArchive() is { } archive)
        {
            jobs.Add(("return periods at a site", 5, $"hazard {archive} --years 1851:2024 {HazardBench.Site}"));
            jobs.Add(("return periods on the Gulf's map", 2, $"hazard {archive} --years 1851:2024 {StormBench.GulfMap}"));
        }

        foreach (string width in Widths)
        {
            foreach (var (name, rounds, job) in jobs)
            {
                double[] best = Timing.Best(
                    rounds,
                    () => CpuSeconds("./hbl", job, width),
                    () => CpuSeconds("release/hbl", job, width)
                );
                Console.WriteLine(
                    $"{width}: {name} in {best[0]:F2} CPU s, {best[1] / best[0]:F2} times the release's {best[1]:F2}"
                );
            }
        }
    }

    private static double CpuSeconds(string program, string arguments, string width)
    {
        var start = new ProcessStartInfo(program, arguments);
        start.Environment["DOTNET_EnableAVX512"] = width == "AVX2" ? "0" : "1";
        return Timing.Run(start).CpuSeconds;
    }

    /// <summary>The speed of each column's jet over G, less 1.</summary>
    private static IEnumerable<double> Jets(string path)
    {
        int cell = Array.IndexOf(File.ReadLines(path).First().Split(','), "supergradient_pct");
        return File.ReadLines(path).Skip(1).Select(row => double.Parse(row.Split(',')[cell], null) / 100);
    }

    private static void WriteRandomColumns(string path, int count)
    {
        var random = new Random(1);
        string Between(double min, double max) => $"{min + (max - min) * random.NextDouble():G6}";
        string Row() =>
            string.Join(',', Between(20, 80), Between(20e3, 200e3), Between(2e-5, 1e-4), Between(0, 0.45), Between(10, 100));
        File.WriteAllLines(path, Enumerable.Range(0, count).Select(_ => Row()).Prepend("G,R,f,n,K"));
    }
}
