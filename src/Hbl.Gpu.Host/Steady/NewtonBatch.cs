using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hbl.Gpu.Host;

/// <summary>Columns for Newton's method, grouped by their grids.</summary>
internal sealed class NewtonBatch
{
    /// <summary>A search for the fold takes under a hundred steps; many more mean that the tolerance cannot be reached.</summary>
    private const int MostSteps = 1000;
    private readonly SolverOptions options;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NewtonBatch(IReadOnlyList<Column> columns, SolverOptions options)
    {
        (this.options, Frames) = (options, new Frame[columns.Count]);
        List<int> members = [];
        for (int index = 0; index < Frames.Length; index++)
        {
            Frames[index] = new(columns[index], options.Domain, Levels);
            if (index == 0 || Frames[index].Grid != Frames[index - 1].Grid)
                members = CollectionsMarshal.GetValueRefOrAddDefault(Groups, Frames[index].Grid, out _) ??= [];
            members.Add(index);
        }
    }

    public Frame[] Frames { get; }

    /// <summary>The indices of the columns that share each grid.</summary>
    public Dictionary<Grid, List<int>> Groups { get; } = [];

    public int Levels => options.Domain.Points;

    public NewtonSettings<T> Settings<T>()
        where T : unmanaged, IReal<T> =>
        new(
            Levels,
            options.Domain.TopBoundary == TopBoundary.Dirichlet,
            options.Tolerance,
            Math.Min(options.MaxSteps, MostSteps)
        );

    /// <summary>Fills a column's input slots, which lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteInputs<TScalar>(int index, Span<TScalar> slots, int stride)
        where TScalar : INumberBase<TScalar>
    {
        var frame = Frames[index];
        var top = frame.Grid.Levels[^1];
        Span<double> inputs = stackalloc double[NewtonLayout.Inputs];
        inputs[NewtonLayout.InverseRossby] = frame.Column.InverseRossby;
        inputs[NewtonLayout.Decay] = frame.Column.Decay;
        inputs[NewtonLayout.Local] = frame.Column.Advection == Advection.Local ? 1 : 0;
        inputs[NewtonLayout.Forcing] = frame.Forcing;
        inputs[NewtonLayout.Shear] = frame.Shear;
        inputs[NewtonLayout.Slips] = frame.Column.Slips ? 1 : 0;
        inputs[NewtonLayout.Drag] = frame.Column.Slips ? frame.Drag : 0;
        inputs[NewtonLayout.TopStress] = top.Conductance * top.Stretch * frame.Shear;
        inputs[NewtonLayout.Rate] = frame.DiffusionRate;
        for (int slot = 0; slot < inputs.Length; slot++)
            slots[slot * stride] = TScalar.CreateTruncating(inputs[slot]);
    }
}
