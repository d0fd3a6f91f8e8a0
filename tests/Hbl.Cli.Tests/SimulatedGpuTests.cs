using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Hbl.Cli.Tests;

/// <summary>
/// The command on the simulated CUDA driver of tests/cuda-sim, which needs Linux, gcc and Python. These take minutes, so they run
/// only where HBL_REQUIRE_DEVICES names cuda-sim.
/// </summary>
public class SimulatedGpuTests : Workspace
{
    /// <summary>compare takes a GPU however few its columns.</summary>
    private const string Check = "compare -n 0.1,0.3 --method newton";

    [SkippableTheory]
    [InlineData("wsl=1", "auto takes cuda:0")]
    [InlineData("versioned-only=1", "auto takes cuda:0")]
    [InlineData("devices=2 busy=1", "passes over cuda:0: CUDA error 46(.|\n)*auto takes cuda:1")]
    [InlineData("stub=1", "auto takes cuda:0")]
    [InlineData("stub=1 wsl=1", "auto takes cuda:0")]
    [InlineData("fail-allocation=1", "^(?!(.|\n)*cpu)")]
    public void ACheckFindsAGpuThatWorks(string switches, string said)
    {
        var run = Simulate(switches, Check).Succeeded();
        Assert.Matches(said, run.Error);
        Assert.Equal(["true", "true"], run.Rows.Select(row => row["agrees"]));
    }

    [SkippableTheory]
    [InlineData("busy=1", "passes over cuda:0(.|\n)*auto takes cpu", "\"device\":\"cpu\"")]
    [InlineData("fail-init=803", "CUDA error 803 .*do not match(.|\n)*auto takes cpu", "\"device\":\"cpu\"")]
    [InlineData("fail-launch=1", "failed: CUDA error.*goes on with cpu", "\"devices\":\"cuda+cpu\"")]
    public void ASolveAlwaysGivesItsAnswerAndNamesItsDevices(string switches, string said, string recorded)
    {
        var run = Simulate($"bus-bits=5120 {switches}", $"{WriteLongJob()} --format json");
        Assert.Matches(said, run.Error);
        Assert.Contains(recorded, run.Output);
        Assert.Equal("physical", JsonElement.Parse(run.Output).GetProperty("results")[0].GetProperty("status").GetString());
    }

    [SkippableFact]
    public void AFileNamesTheGpuAndTheCpuThatTookOver()
    {
        Simulate("bus-bits=5120 fail-launch=1", $"{WriteLongJob()} --out @a.json --profiles @a.nc");
        Assert.Equal("cuda+cpu", JsonElement.Parse(Text("a.json")).GetProperty("device").GetString());
        Assert.Equal("cuda+cpu", new NetCdfContents(At("a.nc")).Attributes["device"]);
    }

    [SkippableTheory]
    [InlineData("busy=1", "cuda:0 failed to start: CUDA error 46")]
    [InlineData("fail-init=803", "CUDA error 803")]
    [InlineData("fail-launch=1", "failed: CUDA error")]
    public void ACheckOfAGpuThatFailsIsAnErrorWhetherItIsNamedOrNot(string switches, string said)
    {
        Simulate(switches, $"{Check} --device cuda").Refused(said, code: 1);
        Simulate(switches, Check).Refused("CUDA error", code: 1);
    }

    [SkippableFact]
    public void AutoTakesTheCpuForAShortRunAndSaysWhy() =>
        Assert.Matches("auto takes cpu, which needs about .* s; a GPU", Simulate("wsl=1", "solve").Succeeded().Error);

    [SkippableFact]
    public void BatchesFitTheMemoryThatIsFree()
    {
        var run = Simulate("taken-mib=8160", "solve -n 0:0.45:0.0001 --method newton --device cuda").Succeeded();
        Assert.Equal(4501, run.Rows.Count(row => row["status"] == "physical"));
    }

    [SkippableTheory]
    [InlineData("PMI_RANK=4 PMI_SIZE=8 SLURM_PROCID=4 SLURM_LOCALID=1", "cuda", 1)]
    [InlineData("SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=8 SLURM_LOCALID=2", "auto", 0)]
    [InlineData("OMPI_COMM_WORLD_RANK=2 OMPI_COMM_WORLD_SIZE=4 OMPI_COMM_WORLD_LOCAL_RANK=1", "auto", 1)]
    [InlineData("PMI_RANK=1 PMI_SIZE=2", "cuda:0", 0)]
    public void RanksOnOneNodeTakeItsGpusInTurn(string variables, string device, int taken) =>
        Assert.Contains(
            $"checking newton on cuda:{taken}",
            Simulate(
                    "devices=2",
                    $"compare -n 0:0.35:0.05 --method newton --device {device} --shard auto --out @a.csv",
                    variables
                )
                .Succeeded()
                .Error
        );

    // A tenth of these columns lie near or past the fold, as in a hurricane season.
    [SkippableTheory]
    [InlineData("newton", 4000, 400, 70, 10_000)]
    [InlineData("march", 1000, 1000, 80, 450_000)]
    public void LittleCrossesTheBusAndTheLanesWork(string method, int count, int maxBytes, int minLanes, int maxDoubles)
    {
        var random = new Random(1);
        double Decay() => 0.3 + 0.55 * Math.Pow(random.NextDouble(), 1.5);
        string Row() => $"{random.Next(20, 70)},{random.Next(30, 200)},{random.Next(12, 35)},{Decay()},0.002";
        var rows = Enumerable.Range(0, count).Select(_ => Row());
        File.WriteAllLines(At("in.csv"), rows.Prepend("G,R_km,lat,n,drag"));
        string counts = Simulate("count=1", $"solve @in.csv --method {method} --device cuda --out @a.csv").Succeeded().Error;
        Assert.InRange((Sum(counts, @"to the device (\d+)") + Sum(counts, @"from it (\d+)")) / count, 100, maxBytes);
        Assert.InRange(100 * Sum(counts, @" all +(\d+) +\d+ ") / (32 * Sum(counts, @" all +\d+ +(\d+) ")), minLanes, 100);
        Assert.InRange(Sum(counts, @"fp64 +\d+ +(\d+)") / count, 1000, maxDoubles);
    }

    /// <summary>The columns are far from their switch; then just short of it, where the screen cannot pass them.</summary>
    [SkippableTheory]
    [InlineData("solve -n 0:0.441:0.007 --rossby 100", 64, 6e6, 1e6)]
    [InlineData("solve -n 0.63:0.6489:0.0003 --rossby 100 --drag 0.002", 64, 23e6, 1e6)]
    [InlineData("solve -n 0:0.441:0.007 --k-profile quartic", 64, 11e6, 1e6)]
    [InlineData("critical --method march --rossby 10:41:1", 32, 0.8e9, 150e6)]
    [InlineData("solve -n 0:0.441:0.007 --method newton", 64, 1e6, 0.25e6)]
    [InlineData("solve -n 0:0.441:0.007 --surface sea", 64, 2e6, 0.35e6)]
    public void EachJobKeepsToItsInstructionsAndItsTraffic(string job, int count, double maxInstructions, double maxBytes)
    {
        string counts = Simulate("count=1", $"{job} --device cuda --out @a.csv").Succeeded().Error;
        double bytes = counts
            .Split("Kernel_")
            .Sum(kernel => (kernel.Contains("fp64") ? 8 : 4) * Sum(kernel, @"global \w+ +(\d+)"));
        Assert.Equal(count, ReadCsv(Text("a.csv")).Count);
        Assert.InRange(Sum(counts, @" all +(\d+) ") / count, 1e5, maxInstructions);
        Assert.InRange(bytes / count, 1e4, maxBytes);
    }

    [SkippableFact]
    public void AutoPassesOverAnIntegratedGpuAndOverAnyForStorms()
    {
        // The columns are refused after the choice, which spares the simulator their work.
        Write("in.csv", "n\n" + string.Concat(Enumerable.Repeat("9\n", 500)));
        const string Marches = "solve @in.csv --plain --threads 1 --out @a.csv";
        Assert.Contains("auto takes cuda:0", Simulate("bus-bits=5120", Marches).Error);
        Assert.Contains("it is integrated", Simulate("bus-bits=5120 integrated=1", Marches).Error);
        var storms = Enumerable.Range(0, 200).Select(storm => $"{storm},2030-09-01 00:00,20,{storm},100\n");
        Write("t.csv", "storm,time,lat,lon,vmax_kt\n" + string.Concat(storms));
        Assert.Contains(
            "passes over cuda:0: by an estimate",
            Simulate("bus-bits=5120", "storm @t.csv --site 60,0 --threads 1").Error
        );
    }

    [SkippableFact]
    public void ACacheInAnyStateGivesTheSameAnswer()
    {
        string Solve(string cache) =>
            Simulate("count=0", "solve --method newton --device cuda", $"XDG_CACHE_HOME={cache}").Succeeded().Output;
        string first = Solve(Folder);
        string kept = Assert.Single(Directory.GetFiles(At("hbl/kernels")));
        var written = File.GetLastWriteTimeUtc(kept);
        Assert.Equal(first, Solve(Folder));
        Assert.Equal(written, File.GetLastWriteTimeUtc(kept));
        File.WriteAllBytes(kept, File.ReadAllBytes(kept)[..1000]);
        Assert.Equal(first, Solve(Folder));
        Assert.Equal(first, Solve(kept));
    }

    [SkippableFact]
    public void ALargeRunFillsTheDevice()
    {
        string counts = Simulate("count=1 sms=1", "solve -n 0:0.4:0.0001 --method newton --device cuda --out @a.csv")
            .Succeeded()
            .Error;
        Assert.Equal(2048, 64 * Sum(counts, @"to (\d+) blocks"));
    }

    private static double Sum(string counts, string pattern) =>
        Regex.Matches(counts, pattern).Sum(match => double.Parse(match.Groups[1].Value, null));

    /// <summary>A job that auto gives to a GPU. All its columns but one are refused after the choice.</summary>
    private string WriteLongJob()
    {
        Write("in.csv", "n\n0.1\n" + string.Concat(Enumerable.Repeat("9\n", 500)));
        return "solve @in.csv --plain --threads 1";
    }

    private Outcome Simulate(string switches, string line, string variables = "")
    {
        Skip.IfNot(
            Environment.GetEnvironmentVariable("HBL_REQUIRE_DEVICES")?.Split(',').Contains("cuda-sim") == true,
            "HBL_REQUIRE_DEVICES does not name cuda-sim"
        );
        using Process process = Start(
            line,
            $"set -- env {variables} '{Path.Combine(Repository, "tests", "cuda-sim", "run")}' {switches} -- \"$@\";"
        );
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }
}
