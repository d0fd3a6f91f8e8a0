using System.Globalization;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Runs;

/// <summary>
/// One of several runs that share an input. Items are dealt out in turn, which balances cost as well as count.
/// </summary>
internal sealed record Shard(int Index, int Count)
{
    private const int MaxShards = 1_000_000;

    public static Shard Whole { get; } = new(0, 1);

    /// <summary>Whether Slurm or MPI chose it, in which case all the parts were given the same file names.</summary>
    public bool IsAutomatic { get; init; }

    public int RankInNode { get; init; }

    public static Shard Parse(string? text, Terminal terminal)
    {
        if (text is null)
            return Whole;
        if (text == "auto")
            return new ClusterEnvironment(terminal).ReadShard();
        if (Array.ConvertAll(text.Split('/'), Number) is [{ } index, { } count and <= MaxShards] && index < count)
            return new(index, count);
        throw new UsageException(
            $"--shard is '{text}'; it must be auto, or I/N with I from 0 to N - 1 and N up to {MaxShards}, such as 0/4"
        );
    }

    /// <summary>The items in all, if each shard takes one block of them.</summary>
    private long? Total { get; init; }

    public Shard InBlocks(long total) => this with { Total = total };

    public bool Takes(long number)
    {
        if (Count == 1)
            return true;
        long owner = Total is { } total ? (number - 1) * Count / Math.Max(1, total) : (number - 1) % Count;
        return owner == Index;
    }

    /// <summary>The number of its next item after one of its own, or after 0, where items are dealt out in turn.</summary>
    public long NextAfter(long number) => number == 0 ? Index + 1 : number + Count;

    /// <summary>An item's index, from 0, among those that this shard takes.</summary>
    public long IndexOf(long number)
    {
        if (Total is not { } total)
            return (number - 1) / Count;
        long first = (Index * total + Count - 1) / Count;
        return number - 1 - first;
    }

    /// <summary>This part's name for a file: <c>out.csv</c> becomes <c>out.part-3-of-8.csv</c> under Slurm or MPI.</summary>
    public string? Name(string? path) =>
        path is null || !IsAutomatic ? path : Path.ChangeExtension(path, $"part-{Index}-of-{Count}{Path.GetExtension(path)}");

    public static int? Number(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
