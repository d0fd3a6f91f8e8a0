namespace Hbl.Bench;

/// <summary>The vortex and the storm, as whole processes.</summary>
internal static class StormBench
{
    private const int Vortices = 20_000;
    private const int Storms = 2000;

    private static string Example => Environment.GetEnvironmentVariable("EXAMPLE_TRACK")!;

    public static void Vortex()
    {
        Timed Solve(int count) =>
            Timing.Hbl(
                $"vortex --peak-wind 30:70:{40.0 / count:F9} --rmw 37km -n 0.42 -f 6e-5 --device cpu --threads 1 --out result.csv"
            );
        const string TimePeer =
            "import os, sys, timeit; sys.path.insert(0, os.path.dirname(sys.argv[1])); from vortex import solve; "
            + "print(min(timeit.repeat(lambda: solve(50, 37e3, 0.42, 6e-5, rings=128, levels=64), number=20, repeat=3)) / 20)";
        string? peer = Peer("VORTEX_PEER");
        double[] best = Timing.Best(
            2,
            () => Solve(Vortices).Seconds / Vortices,
            () => peer is null ? double.NaN : Timing.Python("-c", TimePeer, peer).Number(0)
        );
        Console.WriteLine(
            $"a vortex on one core in {1e6 * best[0]:F0} µs: {best[1] / best[0]:F0} times the peer's {1e3 * best[1]:F1} ms"
        );
        foreach (int count in (int[])[Vortices, 1_000_000])
            Console.WriteLine($"{count} vortices: {Solve(count).PeakBytes / 1e6:F0} MB");
    }

    public static void Storm()
    {
        string track = Environment.GetEnvironmentVariable("STORM_TRACK") ?? Example;
        string? peer = Peer("STORM_PEER");
        double[] best = Timing.Best(
            5,
            () => Timing.Hbl($"storm {track} --site 26.5,-82.2 --heights 10,150 --device cpu").Seconds,
            () => peer is null ? double.NaN : Timing.Python(peer, track, "26.5", "-82.2", "10", "150").Seconds
        );
        Console.WriteLine($"one site in {best[0]:F2} s: {best[1] / best[0]:F1} times the peer's {best[1]:F2} s");

        string table = Environment.GetEnvironmentVariable("MAP_TRACK") ?? Example;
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

    private static string? Peer(string variable)
    {
        string? path = Environment.GetEnvironmentVariable(variable);
        if (path is null)
            Console.WriteLine($"{variable} names no script, so there is no ratio");
        return path;
    }
}
