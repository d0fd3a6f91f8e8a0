namespace Hbl.Cli.Tests;

public class CompareTests : Workspace
{
    [Theory]
    [InlineData("--advection local -n 1.05", "gave no answer")]
    [InlineData("-n 0.8 --rossby 100 --points 10", "flipped winds are compared; the difference")]
    [InlineData("--k-profile quartic --z0 0 --method newton", "nothing could be compared")]
    [InlineData("-n 0.1 --shard 1/2", "there were no columns")]
    public void ACheckWithoutTheRightWindsFails(string flags, string reason) => Hbl($"compare {flags}").Refused(reason, code: 3);

    [Fact]
    public void MergedPartsThatComparedNothingFailToo()
    {
        const string Job = "compare --k-profile quartic --z0 0 -n 0.1,0.2 --method newton";
        Hbl($"{Job} --shard 0/2 --out @a.csv");
        Hbl($"{Job} --shard 1/2 --out @b.csv");
        Hbl("merge @a.csv @b.csv --out @all.csv").Refused("nothing could be compared", code: 3);
    }

    [Fact]
    public void TheMethodThatRanIsNamed()
    {
        var run = Hbl("compare --surface sea --format json --plot @a.svg").Succeeded();
        Assert.Contains("checking newton", run.Error);
        Assert.Contains("\"method\":\"newton\"", run.Output);
        Assert.DoesNotContain("march", Text("a.svg"));
        var mixed = Hbl("compare --surface sea,none").Succeeded().Rows;
        Assert.Equal([true, false], mixed.Select(row => row["message"].Contains("this checks newton")));
    }
}
