using System.Globalization;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Runs;

/// <summary>
/// One of several runs that share an input. Items are dealt out in turn, which balances cost as well as count.
/// </summary>
internal sealed record Shard(int Index, int Count)
{
    private const int MostShards = 1_000_000;

    /// <summary>
    /// The variables that hold a rank, the number of ranks and the rank within its node: Open MPI's, MPICH's and Slurm's.
    /// </summary>
    private static readonly (string Rank, string Size, string Local)[] Launchers =
    [
        ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_LOCAL_RANK"),
        ("PMI_RANK", "PMI_SIZE", "MPI_LOCALRANKID"),
        ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS", "SLURM_LOCALID"),
    ];

    public static Shard Whole { get; } = new(0, 1);

    /// <summary>Whether a launcher chose it, in which case all the parts were given the same file names.</summary>
    public bool IsAutomatic { get; private init; }

    public int RankInNode { get; private init; }

    public static Shard Parse(string? text, Terminal terminal)
    {
        if (text is null)
            return Whole;
        if (text == "auto")
            return FromLauncher(name => Number(terminal.Variable(name)), terminal);
        return
            text.Split('/') is [var first, var second]
            && (Number(first), Number(second)) is ({ } index, { } count and <= MostShards)
            && index < count
            ? new(index, count)
            : throw new UsageException(
                $"--shard is '{text}'; it must be auto, or I/N with I from 0 to N - 1 and N up to {MostShards}, such as 0/4"
            );
    }

    /// <summary>The items in all, if each shard takes one block of them.</summary>
    private long? Total { get; init; }

    public Shard InBlocks(long total) => this with { Total = total };

    public bool Takes(long number) =>
        Count == 1 || (Total is { } total ? (number - 1) * Count / Math.Max(1, total) : (number - 1) % Count) == Index;

    /// <summary>An item's place, from 0, among those that this shard takes.</summary>
    public long Place(long number) =>
        Total is { } total ? number - 1 - (Index * total + Count - 1) / Count : (number - 1) / Count;

    /// <summary>This part's name for a file: <c>out.csv</c> becomes <c>out.part-3-of-8.csv</c> under a launcher.</summary>
    public string? Name(string? path) =>
        path is null || !IsAutomatic ? path : Path.ChangeExtension(path, $"part-{Index}-of-{Count}{Path.GetExtension(path)}");

    private static int? Number(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static Shard FromLauncher(Func<string, int?> variable, Terminal terminal)
    {
        var task = ArrayTask(variable);

        // Under srun --mpi=pmi2 the rank is PMI's, and only Slurm says which of its node's it is.
        var rank = Launchers
            .Select(names =>
                (variable(names.Rank), variable(names.Size)) is ({ } index, { } count) && index < count
                    ? new Shard(index, count)
                    {
                        RankInNode = variable(names.Local)
                            ?? (variable("SLURM_PROCID") == index ? variable("SLURM_LOCALID") : null)
                            ?? index,
                    }
                    : null
            )
            .FirstOrDefault(found => found is not null);

        // A batch script's own shell has SLURM_PROCID and SLURM_NTASKS too, but it is the only one of those tasks that runs.
        if (
            task is null
            && rank is null
            && (variable("SLURM_PROCID"), variable("SLURM_NTASKS")) is ({ } process, { } tasks)
            && process < tasks
        )
        {
            if (process == 0 && tasks > 1)
            {
                terminal.Warn(
                    $"--shard auto is in a job of {tasks} tasks but not under srun, so this one process takes all the input; start it with srun"
                );
            }

            rank = process == 0 ? Whole : new(process, tasks) { RankInNode = variable("SLURM_LOCALID") ?? process };
        }

        if (task is null && rank is null)
        {
            throw new UsageException(
                "--shard auto found no Slurm array index and no rank; run it under sbatch --array, srun or mpirun, or give I/N"
            );
        }

        (task, rank) = (task ?? Whole, rank ?? Whole);
        return new(task.Index * rank.Count + rank.Index, task.Count * rank.Count)
        {
            IsAutomatic = true,
            RankInNode = rank.RankInNode,
        };
    }

    private static Shard? ArrayTask(Func<string, int?> variable)
    {
        if (variable("SLURM_ARRAY_TASK_ID") is not { } id)
            return null;
        int least = variable("SLURM_ARRAY_TASK_MIN") ?? 0,
            step = Math.Max(1, variable("SLURM_ARRAY_TASK_STEP") ?? 1);
        int? spanned = (variable("SLURM_ARRAY_TASK_MAX") - least) / step + 1,
            count = variable("SLURM_ARRAY_TASK_COUNT") ?? spanned;
        return count is { } tasks && tasks == (spanned ?? tasks) && id >= least && (id - least) / step < tasks
            ? new((id - least) / step, tasks)
            : throw new UsageException(
                $"--shard auto cannot place task {id} in its Slurm array; use an array without gaps, such as 0-7, or give I/N"
            );
    }
}
