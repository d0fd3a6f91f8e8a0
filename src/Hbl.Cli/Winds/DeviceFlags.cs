using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Winds;

/// <summary>The flags that say where the kernels run.</summary>
internal static class DeviceFlags
{
    public static Flag Device { get; } =
        new("--device", "NAME", "auto (a GPU if one would finish first, else cpu), cuda[:i], opencl[:i], cpu or ilgpu-cpu.");

    public static Flag Threads { get; } = new("--threads", "COUNT", "CPU threads (all).");

    public static Flag Precision { get; } = new("--precision", "KIND", "double (the default) or single.");

    public static Flag[] All => [Device, Threads, Precision];

    /// <param name="arguments">What was typed.</param>
    /// <param name="shard">This run's share.</param>
    /// <param name="count">About how many problems the whole input has, if that is known and should decide the device.</param>
    /// <param name="terminal">Is told which device auto takes.</param>
    public static DeviceOptions Read(Arguments arguments, Shard shard, double? count, Terminal terminal) =>
        new()
        {
            Device = arguments[Device]?.ToLowerInvariant() ?? "auto",
            Threads = arguments.Whole(Threads) ?? Environment.ProcessorCount,
            Precision = arguments.Choice<Precision>(Precision),
            ExpectedCount = count / shard.Count,
            Rank = shard.RankInNode,
            Log = terminal.Note,
        };

    public static Provenance Describe(string verb, string method, DeviceInfo device, IReadOnlyList<(string, object)> settings) =>
        new(verb, method, device.Name.Split(':')[0], settings) { Title = ResultFields.Title };
}
