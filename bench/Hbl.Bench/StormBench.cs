namespace Hbl.Bench;

/// <summary>The vortex and the storm, as whole processes.</summary>
internal static class StormBench
{
    public const string GulfMap = "--map map.nc --bounds 24N,31N,98W,80W --spacing 0.1 --device cpu";

    private const int Vortices = 20_000;
    private const int Storms = 2000;

    private static string Example => Environment.GetEnvironmentVariable("EXAMPLE_TRACK")!;

    public static void Vortex()
    {
        Timed Solve(int count) =>
            Timing.Hbl(
                $"vortex --peak-wind 30:70:{40.0 / count:F9} --rmw 37km -n 0.42 -f 6e-5 --device cpu --threads 1 --out result.csv"
            );
        double best = Timing.Best(2, () => Solve(Vortices).Seconds / Vortices)[0];
        Console.WriteLine($"a vortex on one core in {1e6 * best:F0} µs");
        foreach (int count in (int[])[Vortices, 1_000_000])
            Console.WriteLine($"{count} vortices: {Solve(count).PeakBytes / 1e6:F0} MB");
    }

    public static void Storm()
    {
        string table = Environment.GetEnvironmentVariable("MAP_TRACK") ?? Example;
        double[] best = Timing.Best(5, () =>
            Timing.Hbl($"storm {table} --site 26.5,-82.2 --heights 10,150 --device cpu").Seconds
        );
        Console.WriteLine($"one site in {best[0]:F2} s");

        best = Timing.Best(
            3,
            () => Timing.Hbl($"storm {table} --map map.nc --bounds 22,32,-88,-78 --spacing 0.01 --device cpu").Seconds,
            () =>
                Timing
                    .Python(Path.Combine(Timing.Baselines, "holland.py"), table, "22", "32", "-88", "-78", "0.01", "map.npy")
                    .Seconds
        );
        Console.WriteLine($"a map of a million points in {best[0]:F2} s: {best[1] / best[0]:F1} times NumPy's {best[1]:F2} s");
    }

    /// <summary>Null, with a note, if there is none.</summary>
    public static string? AtlanticArchive()
    {
        string? path = Environment.GetEnvironmentVariable("HURDAT2");
        if (path is null)
            Console.WriteLine("HURDAT2 names no archive, so there is no figure");
        return path;
    }

    /// <summary>The peak map of the Gulf of Mexico from the whole Atlantic archive.</summary>
    public static void Gulf()
    {
        if (AtlanticArchive() is not { } archive)
            return;

        string peer = Path.Combine(Timing.Baselines, "holland_archive.py");
        var map = Timing.Hbl($"storm {archive} {GulfMap}");
        var numpy = Timing.Python(peer, archive, "24", "31", "-98", "-80", "0.1", "map.npy");
        Console.WriteLine($"{map.Seconds:F1} s and {map.CpuSeconds:F1} CPU s, in {map.PeakBytes / 1e6:F0} MB");
        Console.WriteLine($"{numpy.CpuSeconds / map.CpuSeconds:F1} times NumPy's {numpy.CpuSeconds:F1} CPU s");
    }

    public static void Archive()
    {
        File.WriteAllLines(
            "sites.csv",
            Enumerable.Range(0, 100).Select(site => $"{25 + site / 10 * 0.4},{-84 + site % 10 * 0.4}").Prepend("lat,lon")
        );
        foreach (int count in (int[])[Storms / 10, Storms])
        {
            File.WriteAllLines(
                "archive.csv",
                Enumerable.Range(0, count).SelectMany(InventedTrack).Prepend("storm,time,lat,lon,vmax_ms,rmw_km")
            );
            var run = Timing.Hbl("storm archive.csv --sites sites.csv --heights 10,150 --peaks --device cpu --out result.csv");
            Console.WriteLine($"{count} storms at 100 sites: {count / run.Seconds:F0} a second, in {run.PeakBytes / 1e6:F0} MB");
        }
    }

    /// <summary>Eight days of a storm that grows, passes near the sites at 5 m/s, and decays.</summary>
    private static IEnumerable<string> InventedTrack(int storm)
    {
        var random = new Random(storm);
        double offset = 6 * random.NextDouble() - 3;
        double peak = 15 + 40 * random.NextDouble();
        double rmw = 20 + 50 * random.NextDouble();
        for (int fix = -16; fix <= 16; fix++)
        {
            var time = new DateTime(2030, 9, 10).AddHours(6 * fix);
            double wind = 18 + peak * Math.Exp(-fix * fix / 80.0);
            yield return $"s{storm},{time:s},{27 + 0.8 * fix:F2},{-82 + offset - 0.6 * fix:F2},{wind:F1},{rmw:F0}";
        }
    }
}
