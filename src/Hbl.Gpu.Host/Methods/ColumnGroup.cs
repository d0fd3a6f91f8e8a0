using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Host.Schemes;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Receives the outputs of one column, by its index in the batch. The row lasts only for the call.</summary>
internal delegate void ColumnSink(int index, LaneRow row);

/// <summary>Columns of a batch that one launch can take, because they share a kernel, a grid and its switches.</summary>
internal sealed class ColumnGroup
{
    private readonly Key key;
    private readonly ScaledColumn[] columns;

    private ColumnGroup(Key key, ScaledColumn[] columns)
    {
        this.key = key;
        this.columns = columns;
    }

    private enum Kind
    {
        Shared,
        Quartic,
        Mixing,
    }

    /// <summary>Its columns' indices in the batch.</summary>
    public List<int> Indices { get; } = [];

    /// <summary>A column that stands for them all, in what they share.</summary>
    public ScaledColumn First => columns[Indices[0]];

    public int TransientLevels => key.TransientLevels;

    /// <param name="columns">The batch.</param>
    /// <param name="members">The indices of the columns to group.</param>
    /// <param name="bySlip">Whether columns with and without slip need different launches.</param>
    /// <param name="transientLevels">The size of each column's coarse grid, where those differ.</param>
    public static IEnumerable<ColumnGroup> Of(
        ScaledColumn[] columns,
        List<int> members,
        bool bySlip,
        Func<int, int>? transientLevels = null
    )
    {
        Dictionary<Key, ColumnGroup> groups = [];
        ColumnGroup? last = null;
        foreach (int index in members)
        {
            ref readonly var scaled = ref columns[index];
            var kind = scaled.Map switch
            {
                PowerMap => Kind.Mixing,
                QuarticMap { IsStretched: true } => Kind.Quartic,
                _ => Kind.Shared,
            };
            var map = kind == Kind.Shared ? scaled.Map : null;
            bool slips = bySlip && scaled.Column.Slips;
            int levels = transientLevels?.Invoke(index) ?? 0;

            // Neighbours are usually alike, which spares the look-up.
            if (last?.key.Is(kind, map, slips, levels) != true)
            {
                var key = new Key(kind, map, slips, levels);
                groups.TryAdd(key, new(key, columns));
                last = groups[key];
            }

            last!.Indices.Add(index);
        }

        return groups.Values;
    }

    /// <summary>Runs the one of these that suits its grid. The march has none for the mixing length.</summary>
    public void Dispatch(Action onSharedGrid, Action onQuarticGrid, Action? withMixingLength = null)
    {
        var run = key.Kind switch
        {
            Kind.Shared => onSharedGrid,
            Kind.Quartic => onQuarticGrid,
            _ => withMixingLength ?? throw new InvalidOperationException("the mixing length has no such kernel"),
        };
        run();
    }

    public LaneBatch Pack(SolverOptions options, ColumnLayout layout, int inputs, int outputs, int maxSteps)
    {
        var batch = new LaneBatch(Indices.Count, inputs, outputs, GridTable.Of(key.Map, layout));
        for (int problem = 0; problem < batch.Count; problem++)
        {
            var row = batch[problem];
            ref readonly var scaled = ref columns[Indices[problem]];
            ColumnPacking.Write(scaled, row);
            row[ColumnInput.Tolerance] = options.Tolerance;
            row[ColumnInput.MaxSteps] = maxSteps;
            for (int sample = 0; sample < layout.Samples; sample++)
                row[ColumnInput.Sample(sample)] = scaled.Level(options.Heights[sample]);
        }

        return batch;
    }

    public void ForEachRow(LaneBatch batch, ColumnSink sink)
    {
        for (int problem = 0; problem < batch.Count; problem++)
            sink(Indices[problem], batch[problem]);
    }

    /// <summary>The map is null where each column works out its own levels.</summary>
    private sealed record Key(Kind Kind, HeightMap? Map, bool Slips, int TransientLevels)
    {
        public bool Is(Kind kind, HeightMap? map, bool slips, int levels) =>
            Kind == kind && ReferenceEquals(Map, map) && Slips == slips && TransientLevels == levels;
    }
}
