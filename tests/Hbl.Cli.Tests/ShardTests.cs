using Hbl.Cli.Runs;
using Hbl.Cli.Shell;

namespace Hbl.Cli.Tests;

public class ShardTests : Workspace
{
    private const string Job = "solve @in.csv -G 30,50 --method newton --heights 10,500";

    public ShardTests() => Write("in.csv", "note,n\n\"two\nlines, \"\"quoted\"\"\",0.1\nbad,x\n5,0.9\n,0.3\nlast},0.4\n");

    [Theory]
    [InlineData("csv", 3)]
    [InlineData("json", 3)]
    [InlineData("csv", 12)]
    [InlineData("json", 12)]
    public void MergedPartsAreTheBytesOfOneRun(string extension, int count)
    {
        Hbl($"{Job} --out @whole.{extension} --profiles @whole-p.{extension}");
        for (int index = 0; index < count; index++)
            Hbl($"{Job} --shard {index}/{count} --out @s{index}.{extension} --profiles @s{index}-p.{extension}");
        var sizes = Enumerable
            .Range(0, count)
            .Select(index => RunManifest.Beside(At($"s{index}.{extension}"))!.Counts.Values.Sum())
            .ToList();
        Assert.InRange(sizes.Max() - sizes.Min(), 0, 1);

        foreach (string end in new[] { $".{extension}", $"-p.{extension}" })
        {
            Hbl(
                    $"merge {string.Join(' ', Enumerable.Range(0, count).Reverse().Select(index => $"@s{index}{end}"))} "
                        + $"--out @merged{end}"
                )
                .Refused("2 invalid", code: 3);
            Assert.Equal((Text($"whole{end}"), Text($"whole{end}.run")), (Text($"merged{end}"), Text($"merged{end}.run")));
        }
    }

    [Fact]
    public void MergeNamesAMissingRepeatedUnfinishedChangedOrForeignPart()
    {
        for (int index = 0; index < 3; index++)
            Hbl($"{Job} --shard {index}/3 --out @s{index}.csv --profiles @p.csv");
        Hbl($"{Job} -K 20 --shard 2/3 --out @other.csv --profiles @p.csv");
        Hbl("merge @s0.csv @s2.csv --out @m.csv").Refused("part 1 of 3 is missing");
        Hbl("merge @s0.csv @s1.csv @s1.csv @s2.csv --out @m.csv").Refused("part 1 of 3 is repeated");
        Hbl("merge @s0.csv @s1.csv @other.csv --out @m.csv").Refused("other.csv is not from the same run");

        Write("s2.csv", Text("s2.csv")[..^20]);
        Hbl("merge @s0.csv @s1.csv @s2.csv --out @m.csv").Refused("s2.csv (part 2 of 3) is cut short");
        File.Move(At("s1.csv"), At("s1.csv.partial"));
        (RunManifest.Beside(At("s1.csv"))! with { Finished = false }).SaveBeside(At("s1.csv.partial"));
        Hbl("merge @s0.csv @s1.csv @s2.csv --out @m.csv").Refused("s1.csv (part 1 of 3) is unfinished");
        Assert.False(File.Exists(At("m.csv")));
    }

    [Theory]
    [InlineData(
        "SLURM_ARRAY_TASK_ID=3 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=4 SLURM_ARRAY_TASK_COUNT=4 SLURM_PROCID=0 "
            + "SLURM_NTASKS=2",
        "2-of-4"
    )]
    [InlineData("SLURM_ARRAY_TASK_ID=20 SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=30 SLURM_ARRAY_TASK_STEP=10", "2-of-4")]
    [InlineData("SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=3 SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2", "3-of-6")]
    [InlineData("SLURM_PROCID=5 SLURM_NTASKS=8", "5-of-8")]
    [InlineData("OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=3 SLURM_PROCID=0 SLURM_NTASKS=1", "1-of-3")]
    [InlineData("PMI_RANK=2 PMI_SIZE=4", "2-of-4")]
    public void AutoReadsItsShareFromTheLauncherAndNamesItsPart(string variables, string part)
    {
        foreach (string[] pair in variables.Split(' ').Select(setting => setting.Split('=')))
            Variables[pair[0]] = pair[1];
        Hbl("solve -n 0:0.09:0.01 --method newton --shard auto --out @a.csv").Succeeded();
        Assert.Equal(part[0] - '0' + 1, ReadCsv(Text($"a.part-{part}.csv"))[0].Number("column"));
    }

    [Fact]
    public void ABatchScriptThatDoesNotUseSrunSolvesEverything()
    {
        Variables["SLURM_PROCID"] = "0";
        Variables["SLURM_NTASKS"] = "4";
        Assert.Contains(
            "warning: --shard auto",
            Hbl("solve -n 0:0.09:0.01 --method newton --shard auto --out @a.csv").Succeeded().Error
        );
        Assert.Equal(10, ReadCsv(Text("a.part-0-of-1.csv")).Count);
    }

    [Fact]
    public void MergeExpandsAPatternItself()
    {
        for (int index = 0; index < 3; index++)
            Hbl($"solve -n 0:0.09:0.01 --method newton --shard {index}/3 --out @s{index}.csv");
        Hbl("merge @s?.csv* --out @m.csv").Succeeded();
        Assert.Equal(10, ReadCsv(Text("m.csv")).Count);
    }

    [Fact]
    public void ARenameThatIsHeldUpIsTriedAgainAfterGrowingPauses()
    {
        List<int> pauses = [];
        Disk.Retry(() => _ = pauses.Count < 3 ? throw new UnauthorizedAccessException() : 0, tries: 10, pauses.Add);
        Assert.Equal([10, 20, 40], pauses);
        Assert.Throws<IOException>(() => Disk.Retry(() => throw new IOException(), tries: 2, pauses.Add));
    }
}
