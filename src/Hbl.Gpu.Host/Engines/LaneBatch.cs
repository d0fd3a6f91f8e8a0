using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Hbl.Gpu.Kernels.Lanes;

namespace Hbl.Gpu.Host.Engines;

/// <summary>The inputs and outputs of problems for one routine, and the table that they share.</summary>
internal sealed class LaneBatch(int count, int inputs, int outputs, double[] table, double[] numbers, int start) : IDisposable
{
    public LaneBatch(int count, int inputs, int outputs, double[] table)
        : this(count, inputs, outputs, table, ArrayPool<double>.Shared.Rent(count * (inputs + outputs)), start: 0)
    {
        // Its numbers come from the pool, and go back when it is disposed.
    }

    public int Count => count;

    public int Inputs => inputs;

    public int Outputs => outputs;

    public double[] Table => table;

    public LaneRow this[int problem] => new(numbers, (start + problem) * (inputs + outputs) + inputs);

    /// <summary>A slice of its problems, sharing its buffers. A slice is not disposed.</summary>
    public LaneBatch Part(int first, int max) =>
        new(Math.Min(max, count - first), inputs, outputs, table, numbers, start + first);

    /// <summary>
    /// Copies the last <paramref name="taken"/> inputs of some problems to a device's order, in which a slot's lanes are
    /// neighbours. Spare lanes repeat the last problem.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread<TScalar>(int first, int problems, int taken, Span<TScalar> slots, int lanes)
        where TScalar : INumberBase<TScalar>
    {
        for (int lane = 0; lane < lanes; lane++)
        {
            var row = this[first + Math.Min(lane, problems - 1)].Slice(-taken, taken);
            for (int slot = 0; slot < row.Length; slot++)
                slots[slot * lanes + lane] = TScalar.CreateTruncating(row[slot]);
        }
    }

    /// <summary>Takes the outputs of some problems from a device's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect<TScalar>(int first, int problems, ReadOnlySpan<TScalar> slots, int lanes)
        where TScalar : INumberBase<TScalar>
    {
        for (int lane = 0; lane < problems; lane++)
        {
            var row = this[first + lane].Slice(0, outputs);
            for (int slot = 0; slot < row.Length; slot++)
                row[slot] = double.CreateTruncating(slots[slot * lanes + lane]);
        }
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(numbers);
}

/// <summary>One problem's inputs and outputs, by their slots. It lasts as long as its batch.</summary>
internal readonly struct LaneRow(double[] numbers, int origin)
{
    public Outcome Outcome => (Outcome)(int)this[LaneShape.Outcome];

    public int Steps => (int)this[LaneShape.Steps];

    public ref double this[int slot] => ref numbers[origin + slot];

    public (double, double) Pair(int slot) => (this[slot], this[slot + 1]);

    public void SetPair(int slot, double first, double second)
    {
        this[slot] = first;
        this[slot + 1] = second;
    }

    public Span<double> Slice(int slot, int count) => numbers.AsSpan(origin + slot, count);
}

/// <summary>Moves numbers between the host's doubles and a device's precision.</summary>
internal static class Conversion
{
    public static void Copy<TFrom, TTo>(ReadOnlySpan<TFrom> source, Span<TTo> target)
        where TFrom : unmanaged, INumberBase<TFrom>
        where TTo : unmanaged, INumberBase<TTo>
    {
        if (typeof(TFrom) == typeof(TTo))
        {
            System.Runtime.InteropServices.MemoryMarshal.Cast<TFrom, TTo>(source).CopyTo(target);
            return;
        }

        for (int index = 0; index < source.Length; index++)
            target[index] = TTo.CreateTruncating(source[index]);
    }
}
