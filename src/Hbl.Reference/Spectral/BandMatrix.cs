using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hbl.Reference.Spectral;

/// <summary>
/// A banded matrix, factored in place with partial pivoting. MathNet has no banded solver, and a dense one is 20 times slower
/// here.
/// </summary>
internal sealed class BandMatrix(int size, int reach)
{
    /// <summary>Rows are swapped only for a pivot this much larger, since a swap costs time.</summary>
    private const double PivotGain = 4;

    // Row swaps widen the upper band to twice the reach.
    private readonly double[] entries = new double[size * (3 * reach + 1)];
    private readonly int[] pivots = new int[size];
    private readonly int[] rowEnds = new int[size];

    public ref double this[int row, int column] => ref entries[row * 3 * reach + column + reach];

    public void Clear() => Array.Clear(entries);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor()
    {
        for (int row = 0; row < size; row++)
            rowEnds[row] = row + 1 + Math.Max(0, Row(row, row, Math.Min(size, row + reach + 1)).LastIndexOfAnyExcept(0.0));

        for (int step = 0; step < size; step++)
        {
            int last = Math.Min(size - 1, step + reach);
            int best = step;
            for (int row = step + 1; row <= last; row++)
            {
                if (Math.Abs(this[row, step]) > PivotGain * Math.Abs(this[best, step]))
                    best = row;
            }
            pivots[step] = best;
            if (best != step)
                Swap(step, best);

            var pivotRow = Row(step, step + 1, rowEnds[step]);
            double inverse = 1 / this[step, step];
            for (int row = step + 1; row <= last; row++)
            {
                if (this[row, step] == 0)
                    continue;
                this[row, step] *= inverse;
                Subtract(Row(row, step + 1, rowEnds[step]), this[row, step], pivotRow);
                rowEnds[row] = Math.Max(rowEnds[row], rowEnds[step]);
            }
        }
    }

    /// <summary>Replaces a right side with the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] values)
    {
        for (int step = 0; step < size; step++)
        {
            Exchange(ref values[step], ref values[pivots[step]]);
            int last = Math.Min(size - 1, step + reach);
            for (int row = step + 1; row <= last; row++)
                values[row] -= this[row, step] * values[step];
        }

        for (int row = size - 1; row >= 0; row--)
        {
            double sum = values[row];
            for (int column = rowEnds[row] - 1; column > row; column--)
                sum -= this[row, column] * values[column];
            values[row] = sum / this[row, row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        int index = 0;
        for (; index <= target.Length - Vector<double>.Count; index += Vector<double>.Count)
            (new Vector<double>(target[index..]) - factor * new Vector<double>(source[index..])).CopyTo(target[index..]);
        for (; index < target.Length; index++)
            target[index] -= factor * source[index];
    }

    private static void Exchange<T>(ref T first, ref T second)
    {
        var held = first;
        first = second;
        second = held;
    }

    private Span<double> Row(int row, int start, int end) => entries.AsSpan(row * 3 * reach + start + reach, end - start);

    private void Swap(int upper, int lower)
    {
        for (int column = upper; column < Math.Max(rowEnds[upper], rowEnds[lower]); column++)
            Exchange(ref this[upper, column], ref this[lower, column]);
        Exchange(ref rowEnds[upper], ref rowEnds[lower]);
    }
}
