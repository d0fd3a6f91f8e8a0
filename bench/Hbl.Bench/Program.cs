using Hbl.Bench;

// bench/run starts this in a folder that holds the installed hbl and the compiled C baselines.
if (args is [MarchBench.ChildFlag])
{
    MarchBench.PrintRateAndPeak();
    return;
}

(string Name, Action Run)[] benches =
[
    ("c", RivalBench.HandWrittenC),
    ("sass", () => Console.Write(Timing.Python($"{Timing.Baselines}/../sass.py", "cuda", "kernels").Output)),
    ("release", RivalBench.Release),
    ("march", MarchBench.Plain),
    ("acceleration", MarchBench.Acceleration),
    ("columns", ProcessBench.March),
    ("newton", ProcessBench.Newton),
    ("kinds", ProcessBench.Kinds),
    ("fold", ProcessBench.Fold),
    ("memory", ProcessBench.Memory),
    ("start", ProcessBench.Start),
    ("vortex", StormBench.Vortex),
    ("storm", StormBench.Storm),
    ("archive", StormBench.Archive),
    ("gulf", StormBench.Gulf),
    ("hazard", HazardBench.Archive),
    ("catalogue", HazardBench.Catalogue),
    ("devices", ProcessBench.Devices),
];
Console.WriteLine(File.ReadLines("/proc/cpuinfo").First(line => line.StartsWith("model name", StringComparison.Ordinal)));
foreach (var (name, run) in benches.Where(bench => args.Length == 0 || args.Contains(bench.Name)))
{
    Console.WriteLine($"\n== {name}");
    run();
}
