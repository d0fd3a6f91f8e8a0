using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Tests;

public class LongRunTests : Workspace
{
    private const string Job = "solve -n 0:0.45:0.0001 --drag none,0.002 --device cpu --heights 10,500";
    private const string Outputs = "--out @a.csv --profiles @p.json";

    [SkippableTheory]
    [InlineData("KILL", 137)]
    [InlineData("TERM", 130)]
    [InlineData("INT", 130)]
    public void AKilledRunResumesToTheSameBytes(string signal, int code)
    {
        Skip.If(OperatingSystem.IsWindows(), "needs POSIX signals");
        Write("a.csv", "an earlier result");
        Assert.Equal(code, Signal($"{Job} {Outputs} --threads 1", "a.csv", signal));
        Assert.Equal("an earlier result", Text("a.csv"));
        Hbl($"{Job} {Outputs} -K 51 --resume").Refused("other inputs");
        AssertResumesToAnUnbrokenRun();
    }

    [SkippableFact]
    public void ARunThatFillsItsDiskKeepsWholeRowsAndResumes()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs ulimit");

        // The runtime's own code pages count against the limit unless their double mapping is turned off.
        using var process = Start(
            $"{Job} {Outputs}",
            before: "trap '' XFSZ; ulimit -f 200; export DOTNET_EnableWriteXorExecute=0;"
        );
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        new Outcome(process.ExitCode, "", error).Refused("--resume", code: 1);
        Assert.EndsWith("\n", Text("a.csv.partial"));
        AssertResumesToAnUnbrokenRun();
    }

    [SkippableTheory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public void ASignalEndsAnEndlessRunInGoodOrder(string signal)
    {
        Skip.If(OperatingSystem.IsWindows(), "needs POSIX signals");
        using var process = Start("solve -n 0:0.45:1e-9 --device cpu");
        Assert.StartsWith("column,", process.StandardOutput.ReadLine());
        Send(signal, process);
        Assert.EndsWith("\n", "\n" + process.StandardOutput.ReadToEnd());
        Assert.EndsWith("hbl: interrupted\n", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(130, process.ExitCode);
    }

    [SkippableFact]
    public void AClosedPipeEndsAnEndlessRunQuietly()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs a POSIX shell");
        using var process = Start("solve -n 0:0.45:1e-9 --device cpu");
        Assert.StartsWith("column,", process.StandardOutput.ReadLine());
        process.StandardOutput.Close();
        Assert.Equal("", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public void AfterADeviceFailsTheRunIsResumedWithoutSolvingAnyColumnTwice()
    {
        var terminal = new Terminal(() => Stream.Null, Stream.Null, TextWriter.Null);
        int Run(string name, int failAfter)
        {
            var job = new FailingJob(failAfter);
            job.Run(new(At(name), null, null, null, Shard.Whole, Resume: true), terminal, default);
            return job.Solved;
        }

        Assert.Contains(
            "--resume",
            (string?)Assert.Throws<IOException>(() => Run("a.csv", failAfter: 15)).Data[ResumableRun.ResumeAdvice]
        );
        Assert.Equal([25, 0, 40], new[] { Run("a.csv", 99), Run("a.csv", 99), Run("whole.csv", 99) });
        Assert.Equal(Text("whole.csv"), Text("a.csv"));
    }

    [Fact]
    public void ARunThatFailsAtItsStartLeavesAnEarlierResultUntouched()
    {
        Hbl("solve --out @a.csv").Succeeded();
        string before = Text("a.csv");
        Hbl("solve -n 0.3 --out @a.csv --device cuda:99").Refused("cuda", code: 1);
        Hbl("solve -n 0.3 --out @a.csv --profiles @absent/p.csv").Refused("cannot write");
        Hbl("solve -n 0.3 --out @a.csv --resume").Refused("other inputs");
        Hbl("solve @a.csv --out @a.csv").Refused("named twice");
        Assert.Equal(before, Text("a.csv"));
        Assert.Equal(["a.csv", "a.csv.run"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void AChangedInputFileOrViscosityTableIsNotResumed()
    {
        Write("in.csv", "k_profile\nk.csv\n");
        Write("k.csv", "z,K\n0,10\n3000,20\n");
        Hbl("solve @in.csv --out @a.csv").Succeeded();
        Write("k.csv", "z,K\n0,10\n3000,30\n");
        Hbl("solve @in.csv --out @a.csv --resume").Refused("another k.csv");
        Write("in.csv", "k_profile\nconstant\n");
        Hbl("solve @in.csv --out @a.csv --resume").Refused("other inputs");
    }

    // These files were written by the first release. They must open, unchanged, in every later one.
    [Theory]
    [InlineData("csv")]
    [InlineData("nc")]
    public void AnUnfinishedRunInFormatOneIsCompleted(string extension)
    {
        CopyIn(Data("format-1"));
        Assert.Contains(
            "resuming after column 2",
            Hbl($"solve -n 0.1:0.4:0.1 --points 10 --method reference --out @stopped.{extension} --resume").Succeeded().Error
        );
        Assert.Equal(4, RunManifest.Beside(At($"stopped.{extension}"))!.Counts["physical"]);
        if (extension == "csv")
            Assert.StartsWith(File.ReadAllText(Data("format-1/stopped.csv.partial")), Text("stopped.csv"));
    }

    [Fact]
    public void PartsInFormatOneAreMerged()
    {
        CopyIn(Data("format-1"));
        Hbl("merge @part-1.csv @part-0.csv --out @all.csv").Succeeded();
        Assert.Equal(["0.1", "0.2", "0.3", "0.4"], ReadCsv(Text("all.csv")).Select(row => row["n"]));
    }

    [Fact]
    public void AnUnfinishedRunIsSetAsideNotOverwrittenAndADamagedOneIsRefused()
    {
        const string Line = "solve -n 0.1:0.4:0.1 --points 10 --method reference --resume --out";
        CopyIn(Data("format-1"));
        Assert.Contains("stopped.interrupted-1.csv.partial", Hbl("solve --out @stopped.csv").Succeeded().Error);
        Assert.Contains("resuming", Hbl($"{Line} @stopped.interrupted-1.csv").Succeeded().Error);

        Write("stopped.nc.partial", "scribbled over");
        Hbl($"{Line} @stopped.nc").Refused("has been changed");
    }

    private void AssertResumesToAnUnbrokenRun()
    {
        Assert.False(File.Exists(At("p.json")));
        Assert.Matches("resuming after column [1-9]", Hbl($"{Job} {Outputs} --resume").Succeeded().Error);
        Hbl($"{Job} --out @whole.csv --profiles @whole.json").Succeeded();
        Assert.Equal((Text("whole.csv"), Text("whole.json")), (Text("a.csv"), Text("p.json")));
        Assert.Empty(Directory.GetFiles(Folder, "*.partial*"));
    }

    private sealed class FailingJob(int failAfter) : Job<int, long>
    {
        public int Solved { get; private set; }

        public override RunInput Input => new("item", 40, "", [], new());

        public override ResultShape Shape => new([new("item", FieldKind.Integer, "")], new("test", "", new(""), []));

        public override IEnumerable<int> Items => Enumerable.Range(0, 40);

        public override int BatchSize => 5;

        public override int Concurrency => 1;

        public override long[] Solve(List<long> numbers, List<int> items, CancellationToken cancellation)
        {
            Solved += items.Count;
            if (Solved > failAfter)
                throw new IOException("the device was lost");
            return [.. numbers];
        }

        public override void Write(RowWriter rows, long solved) => rows.Integer(solved);

        public override void Count(Tally tally, long solved) => tally.Count("done", solved, null);

        public override Figure Draw(IReadOnlyList<long> sample) => new([], 1);
    }
}
