using Hbl.Cli.Flags;

namespace Hbl.Cli.Winds;

/// <summary>A verb that takes many problems, other than columns, through a device.</summary>
internal abstract class BatchVerb : ResultVerb, IBatchFlags
{
    public Flag? Device { get; init; }

    public Flag? Threads { get; init; }

    public Flag? PrecisionName { get; init; }

    public Flag? ShardFlag { get; init; }

    public bool Resume { get; init; }
}
