using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Runs;

/// <summary>Reads a process's shard from the environment variables that Slurm and MPI set.</summary>
internal sealed class ClusterEnvironment(Terminal terminal)
{
    /// <summary>Open MPI's, MPICH's and Slurm's.</summary>
    private static readonly RankVariables[] Known =
    [
        new("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_LOCAL_RANK"),
        new("PMI_RANK", "PMI_SIZE", "MPI_LOCALRANKID"),
        new("SLURM_PROCID", "SLURM_STEP_NUM_TASKS", "SLURM_LOCALID"),
    ];

    private static readonly RankVariables OfBatchScript = new("SLURM_PROCID", "SLURM_NTASKS", "SLURM_LOCALID");

    /// <summary>The shard of an array task, of a rank, or of a rank within such a task.</summary>
    public Shard ReadShard()
    {
        var task = ArrayTask();
        var rank = Known.Select(Rank).FirstOrDefault(found => found is not null);
        if (task is null)
            rank ??= BatchScriptRank();
        if (task is null && rank is null)
        {
            throw new UsageException(
                "--shard auto found no Slurm array index and no rank; run it under sbatch --array, srun or mpirun, or give I/N"
            );
        }

        task ??= Shard.Whole;
        rank ??= Shard.Whole;
        return new(task.Index * rank.Count + rank.Index, task.Count * rank.Count)
        {
            IsAutomatic = true,
            RankInNode = rank.RankInNode,
        };
    }

    private int? Variable(string name) => Shard.Number(terminal.Variable(name));

    private Shard? Rank(RankVariables names)
    {
        if (Variable(names.Rank) is not { } index || Variable(names.Size) is not { } count || index >= count)
            return null;

        // Under srun --mpi=pmi2 the rank is PMI's, and only Slurm says which of its node's it is.
        int? bySlurm = Variable("SLURM_PROCID") == index ? Variable("SLURM_LOCALID") : null;
        return new(index, count) { RankInNode = Variable(names.InNode) ?? bySlurm ?? index };
    }

    // A batch script's own shell has a rank too, but it is the only one of those tasks that runs.
    private Shard? BatchScriptRank()
    {
        var rank = Rank(OfBatchScript);
        if (rank is not { Index: 0 })
            return rank;
        if (rank.Count > 1)
        {
            terminal.Warn(
                $"--shard auto is in a job of {rank.Count} tasks but not under srun, "
                    + "so this one process takes all the input; start it with srun"
            );
        }
        return Shard.Whole;
    }

    private Shard? ArrayTask()
    {
        if (Variable("SLURM_ARRAY_TASK_ID") is not { } id)
            return null;
        int min = Variable("SLURM_ARRAY_TASK_MIN") ?? 0;
        int step = Math.Max(1, Variable("SLURM_ARRAY_TASK_STEP") ?? 1);
        int? spanned = (Variable("SLURM_ARRAY_TASK_MAX") - min) / step + 1;
        int count = Variable("SLURM_ARRAY_TASK_COUNT") ?? spanned ?? 0;
        int index = (id - min) / step;
        bool hasGaps = spanned is not null && spanned != count;
        if (hasGaps || id < min || index >= count)
        {
            throw new UsageException(
                $"--shard auto cannot place task {id} in its Slurm array; use an array without gaps, such as 0-7, or give I/N"
            );
        }
        return new(index, count);
    }

    /// <summary>The variables that hold a rank, the number of ranks, and the rank within its node.</summary>
    private sealed record RankVariables(string Rank, string Size, string InNode);
}
