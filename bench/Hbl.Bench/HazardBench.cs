namespace Hbl.Bench;

/// <summary>Return periods, as whole processes.</summary>
internal static class HazardBench
{
    public const string Site = "--site 25.77N,80.19W --device cpu --out result.csv";
    private const int FileYears = 1000;
    private const int StormsEachYear = 11;

    /// <summary>From the whole Atlantic archive, beside its peaks at the same places.</summary>
    public static void Archive()
    {
        if (StormBench.AtlanticArchive() is not { } archive)
            return;
        void Time(string name, string places, string peaks)
        {
            double[] best = Timing.Best(
                2,
                () => Timing.Hbl($"hazard {archive} --years 1851:2024 {places}").Seconds,
                () => Timing.Hbl($"storm {archive} {places} {peaks}").Seconds
            );
            Console.WriteLine($"{name} in {best[0]:F1} s: {best[0] / best[1]:F2} of the {best[1]:F1} s of its peaks");
        }

        Time("a site", Site, "--peaks");
        Time("the Gulf", StormBench.GulfMap, "");

        void Compare(string name, string job, string plain, string other)
        {
            double[] best = Timing.Best(
                2,
                () => Timing.Hbl($"{job} {plain}").CpuSeconds,
                () => Timing.Hbl($"{job} {other}").CpuSeconds
            );
            Console.WriteLine($"{name}: {best[1] / best[0]:F2} times the {best[0]:F1} CPU s without");
        }

        string hazard = $"hazard {archive} --years 1851:2024";
        Compare("--land on the Gulf's peaks", $"storm {archive} {StormBench.GulfMap}", "", "--land 0.03");
        Compare("--land on the Gulf's return periods", $"{hazard} {StormBench.GulfMap}", "", "--land 0.03");
        Compare("--land on those of the gust", $"{hazard} {StormBench.GulfMap} --averaging 3s", "", "--land 0.03");
        WriteSites("alike.csv", _ => 0.03);
        WriteSites("unlike.csv", site => 0.01 * (site + 1));
        Compare("a surface for each of 30 sites", $"{hazard} --out result.csv", "--sites alike.csv", "--sites unlike.csv");
        Compare("the same for the gust", $"{hazard} --out result.csv --averaging 3s", "--sites alike.csv", "--sites unlike.csv");
    }

    public static void Catalogue()
    {
        string[] files = [.. Enumerable.Range(0, 10).Select(file => $"catalogue-{file}.txt")];
        foreach (var (seed, file) in files.Index())
            File.WriteAllLines(file, InventedFile(new Random(seed)));
        void Time(string name, int count, string places)
        {
            var run = Timing.Hbl($"hazard {string.Join(' ', files[..count])} --years {count * FileYears} {places}");

            // By Amdahl's law, the time on p cores is T (s + (1 − s)/p), where T is the CPU time.
            int cores = Environment.ProcessorCount;
            double serial = (cores * run.Seconds / run.CpuSeconds - 1) / (cores - 1);
            Console.WriteLine(
                $"{count * FileYears} years at {name} in {run.Seconds:F0} s and {run.PeakBytes / 1e6:F0} MB, {serial:P0} serial"
            );
        }

        Time("a site", 1, $"{Site} --heights 10,150");
        Time("a site", files.Length, $"{Site} --heights 10,150");
        Time("the Gulf", 1, StormBench.GulfMap);
    }

    /// <summary>Thirty sites within a degree of one another, so that their pools overlap.</summary>
    private static void WriteSites(string path, Func<int, double> roughness)
    {
        var rows = Enumerable.Range(0, 30).Select(site => $"{25.5 + site / 6 * 0.2},{-80.7 + site % 6 * 0.2},{roughness(site)}");
        File.WriteAllLines(path, rows.Prepend("lat,lon,surface_z0_m"));
    }

    /// <summary>Lines in STORM's layout, of storms that start across the tropical Atlantic and curve to the north.</summary>
    private static IEnumerable<string> InventedFile(Random random)
    {
        for (int storm = 0; storm < FileYears * StormsEachYear; storm++)
        {
            var (year, number) = int.DivRem(storm, StormsEachYear);
            double latitude = 11 + 15 * random.NextDouble();
            double longitude = 270 + 60 * random.NextDouble();
            double growth = 55 * Math.Pow(random.NextDouble(), 2);
            double rmw = 20 + 50 * random.NextDouble();
            int steps = random.Next(10, 60);
            for (int step = 0; step <= steps; step++)
            {
                double wind = 16 + growth * double.SinPi((double)step / steps);
                yield return $"{year},9,{number},{step},1,{latitude:F1},{longitude:F1},990,{wind},{rmw},0,0,500";
                var (north, east) = double.SinCosPi(0.95 - 0.012 * step);
                latitude += 0.5 * north;
                longitude += 0.5 * east;
            }
        }
    }
}
