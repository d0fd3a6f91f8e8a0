using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Hbl.Gpu.Host;

/// <summary>How a kernel's iteration ended.</summary>
internal readonly record struct Ending(Outcome Outcome, int Steps, double Residual);

/// <summary>Turns a kernel's final state into a result.</summary>
internal static class GridResults
{
    /// <summary>
    /// The error is 0.01 to 3 times the greatest sixth difference, which stays under this on a grid that holds the profile.
    /// </summary>
    private const double Rough = 1e-4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ColumnResult Of(
        SolverOptions options,
        in Frame frame,
        Ending ending,
        ReadOnlySpan<double> u,
        ReadOnlySpan<double> v,
        IReadOnlyList<Snapshot> snapshots
    )
    {
        var column = frame.Column;
        var (status, message) = ending.Outcome switch
        {
            Outcome.Converged when IsFlipped(column, v) => options.Method == Method.March
                ? (ColumnStatus.Flipped, Advice.Flipped(column))
                : (ColumnStatus.NoSolution, Advice.PastFold(column)),
            Outcome.Converged => (ColumnStatus.Physical, Caution(frame, u, v)),
            Outcome.PastFold => (ColumnStatus.NoSolution, Advice.PastFold(column)),
            Outcome.OutOfSteps => (ColumnStatus.NotConverged, Advice.OutOfSteps(ending, options)),
            _ => (ColumnStatus.NotConverged, Advice.BlownUp(ending, options)),
        };

        bool answered = status is ColumnStatus.Physical or ColumnStatus.Flipped;
        return new(column, status, message)
        {
            Steps = ending.Steps,
            Residual = answered || ending.Outcome == Outcome.OutOfSteps ? ending.Residual : null,
            Diagnostics = answered ? Diagnoser.Of(frame, u, v) : null,
            Profile = answered && options.KeepProfiles ? new(frame, u.ToArray(), v.ToArray()) : null,
            Snapshots = snapshots,
        };
    }

    // The physical and the flipped state aloft mirror each other about a tangential wind of −G / (2 Ro).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsFlipped(Column column, ReadOnlySpan<double> v)
    {
        var mirror = new Vector<double>(-1 - column.InverseRossby / 2);
        for (int next = 1; next < v.Length; next += Vector<double>.Count)
        {
            if (Vector.LessThanAny(new(v[Math.Min(next, v.Length - Vector<double>.Count)..]), mirror))
                return true;
        }

        return false;
    }

    // Roughness varies slowly along a smooth profile, so a sample of the levels will do; a kink has to be found where it is.
    // The vectors have a fixed width, so that every CPU takes the same sample.
    private static string? Caution(in Frame frame, ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        int stride = frame.Grid.Map.Kinks.Count > 0 ? Vector256<double>.Count : Math.Max(Vector256<double>.Count, u.Length / 10);
        return frame.Column.ViscosityProfile.VanishesAtGround ? Advice.GridDependent
            : IsRough(u, stride) || IsRough(v, stride) ? Advice.UnderResolved
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsRough(ReadOnlySpan<double> values, int stride)
    {
        int last = values.Length - 6 - Vector256<double>.Count;
        if (last < 0)
            return true;

        ref readonly double first = ref values[0];
        for (int next = 0; next < last + stride; next += stride)
        {
            nuint at = (nuint)Math.Min(next, last);
            var sixth =
                Vector256.LoadUnsafe(in first, at)
                + Vector256.LoadUnsafe(in first, at + 6)
                - 20 * Vector256.LoadUnsafe(in first, at + 3)
                + 15 * (Vector256.LoadUnsafe(in first, at + 2) + Vector256.LoadUnsafe(in first, at + 4))
                - 6 * (Vector256.LoadUnsafe(in first, at + 1) + Vector256.LoadUnsafe(in first, at + 5));
            if (Vector256.GreaterThanAny(Vector256.Abs(sixth), Vector256.Create(Rough)))
                return true;
        }

        return false;
    }
}
