using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Engines.Choice;
using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>What the methods on the kernels share about their batches.</summary>
internal static class Batches
{
    /// <summary>The lanes of the widest vector.</summary>
    public const int Smallest = 16;

    /// <summary>The levels that a batch may hold on the host, where profiles are kept.</summary>
    private const int MaxKeptLevels = 3_276_800;

    /// <summary>/// Enough columns to fill a GPU, up to a limit, since the host is slow with a large batch; or else a given
    /// number at the default size, and fewer of taller ones.
    /// </summary>
    public static int Size(IEngine engine, SolverOptions options, int onCpu, int maxOnGpu)
    {
        int each = options.Heights.Count + (options.KeepProfiles ? options.Domain.Points : 1);
        int size = Math.Clamp(onCpu * Domain.DefaultPoints / Math.Max(options.Domain.Points, each), Smallest, onCpu);
        if (engine.Capacity is { } capacity)
            size = Math.Min(capacity, maxOnGpu);
        return Math.Min(size, Math.Max(Smallest, MaxKeptLevels / each));
    }

    /// <summary>A GPU runs one batch at a time; a few more keep it fed while the host works on the others.</summary>
    public static int Concurrency(IEngine engine, DeviceOptions options) =>
        engine.Capacity is null ? options.Threads : Math.Min(options.Threads, Workload.Feeders);

    /// <summary>The columns in scaled form, and all their indices.</summary>
    public static (ScaledColumn[] ScaledColumns, List<int> All) ScaledColumns(IReadOnlyList<Column> columns, Domain domain)
    {
        var scaledColumns = new ScaledColumn[columns.Count];
        var all = new List<int>(columns.Count);
        for (int index = 0; index < scaledColumns.Length; index++)
        {
            scaledColumns[index] = new(columns[index], domain, domain.Points);
            all.Add(index);
        }

        return (scaledColumns, all);
    }
}
