using CommandLine;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;

namespace Hbl.Cli.Winds;

/// <summary>
/// The flags of a verb that takes many problems through a device: where they run, and which of them this run takes.
/// </summary>
internal interface IBatchFlags
{
    [Option(
        "device",
        MetaValue = "NAME",
        HelpText = "auto (a GPU if one would finish first, else cpu), cuda[:i], opencl[:i], cpu or ilgpu-cpu."
    )]
    Flag? Device { get; init; }

    [Option("threads", MetaValue = "COUNT", HelpText = "CPU threads (all).")]
    Flag? Threads { get; init; }

    [Option("precision", MetaValue = "KIND", HelpText = "double (the default) or single.")]
    Flag? PrecisionName { get; init; }

    [Option(
        "shard",
        MetaValue = "I/N",
        HelpText = "Take shard I, from 0, of N; auto reads it from Slurm or MPI. hbl merge joins the parts."
    )]
    Flag? ShardFlag { get; init; }

    [Option("resume", HelpText = "Complete an interrupted run's files.")]
    bool Resume { get; init; }
}

internal static class BatchFlags
{
    public static Shard ReadShard(this IBatchFlags flags, Terminal terminal) => Shard.Parse(flags.ShardFlag?.Text, terminal);

    /// <param name="flags">What was typed.</param>
    /// <param name="shard">This run's shard.</param>
    /// <param name="count">About how many problems the whole input has, if that is known and should decide the device.</param>
    /// <param name="terminal">Is told which device auto takes.</param>
    public static DeviceOptions ReadDevice(this IBatchFlags flags, Shard shard, double? count, Terminal terminal) =>
        new()
        {
            Device = flags.Device?.Text.ToLowerInvariant() ?? "auto",
            Threads = flags.Threads?.Whole() ?? Environment.ProcessorCount,
            Precision = flags.PrecisionName?.Choice<Precision>() ?? Precision.Double,
            ExpectedCount = count / shard.Count,
            Rank = shard.RankInNode,
            Log = terminal.Note,
        };
}
