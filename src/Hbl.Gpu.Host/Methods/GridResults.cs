using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Turns a kernel's outputs into a result.</summary>
internal static class GridResults
{
    /// <summary>
    /// The error is 0.01 to 3 times the largest sixth difference, which stays under this on a grid that resolves the profile.
    /// </summary>
    private const double Smooth = 1e-4;

    /// <summary>A weak layer's sixth difference is measured against its own inflow, down to this minimum.</summary>
    private const double SixthDifferencePerInflow = 0.01;
    private const double MinSixthDifference = 1e-6;

    /// <summary>
    /// The mixing length's scheme is of fourth order, so on fewer levels it errs even where its profile is smooth.
    /// </summary>
    private const int MinMixingPoints = 100;

    /// <param name="options">What was asked for.</param>
    /// <param name="scaled">The column.</param>
    /// <param name="row">Its outputs.</param>
    /// <param name="earlierSteps">The steps that other launches took on it.</param>
    public static ColumnResult Of(SolverOptions options, in ScaledColumn scaled, LaneRow row, int earlierSteps = 0)
    {
        var column = scaled.Column;
        if (row.Outcome == Outcome.Flipped)
            return new(column, ColumnStatus.Flipped);
        int steps = earlierSteps + row.Steps;

        bool rippled = IsUnderResolved(options, scaled, row);

        // The physical and the flipped state aloft mirror each other about a tangential wind of −G / (2 Ro).
        bool flipped = row.Outcome == Outcome.Converged && row[ColumnOutput.Min] < -1 - column.InverseRossby / 2;
        if (row.Outcome == Outcome.PastFold || (flipped && options.Method != Method.March))
            return new(column, ColumnStatus.NoSolution, Messages.PastFold(column)) { Steps = steps, IsUnderResolved = rippled };
        if (row.Outcome != Outcome.Converged)
            return Unfinished(options, column, row.Outcome, steps, row[ColumnOutput.Residual]);

        var summary = new ProfileSummary(
            row.Pair(ColumnOutput.Inflow),
            row.Pair(ColumnOutput.Tangential),
            row.Pair(ColumnOutput.Jet),
            row[ColumnOutput.InflowTop],
            row.Pair(ColumnOutput.GroundSlope),
            row.Pair(ColumnOutput.Ground)
        );
        string? aboutTop = flipped ? null : AboutTop(scaled, options.Domain, row.Pair(ColumnOutput.Aloft));
        string? warning = column.ViscosityProfile.VanishesAtGround ? Messages.GridDependent : aboutTop;
        return new(column, flipped ? ColumnStatus.Flipped : ColumnStatus.Physical, flipped ? Messages.Flipped(column) : warning)
        {
            IsCutByTop = aboutTop is not null,
            Steps = steps,
            Residual = row[ColumnOutput.Residual],
            IsUnderResolved = rippled,
            Top = scaled.Top,
            Diagnostics = summary.InSI(scaled),
            Winds = options.Heights.Count > 0 ? Winds(options.Heights, scaled, row) : [],
            Profile = options.KeepProfiles
                ? Profile(scaled, row.Slice(ColumnOutput.Samples.At(options.Heights.Count), 2 * scaled.Points))
                : null,
        };
    }

    public static ColumnResult Unfinished(SolverOptions options, Column column, Outcome outcome, int steps, double residual) =>
        outcome == Outcome.OutOfSteps
            ? new(column, ColumnStatus.NotConverged, Messages.OutOfSteps(residual, steps, options))
            {
                Steps = steps,
                Residual = residual,
            }
            : new(column, ColumnStatus.NotConverged, Messages.BlownUp(steps, options)) { Steps = steps };

    /// <summary>A warning if the wind at <see cref="ColumnLayout.Aloft"/> shows that the top is too low; else null.</summary>
    public static string? AboutTop(in ScaledColumn scaled, Domain domain, (double U, double V) wind)
    {
        int aloft = ColumnLayout.AloftOf(scaled.Points, domain.TopBoundary == TopBoundary.Dirichlet);
        double gradientExcess = scaled.Column.Shear == 0 ? 0 : scaled.Shear * scaled.Height(aloft) / scaled.Top;
        return Messages.AboutTop(scaled, wind.U, wind.V - gradientExcess);
    }

    private static bool IsUnderResolved(SolverOptions options, in ScaledColumn scaled, LaneRow row)
    {
        if (scaled.Column.ViscosityProfile is MixingLength && scaled.Points < MinMixingPoints)
            return true;

        // A weak boundary layer that falls between the levels leaves a small sixth difference, but one as large as the layer
        // itself.
        var (_, inflow) = row.Pair(ColumnOutput.Inflow);
        double min = options.Precision == Precision.Single ? Smooth : MinSixthDifference;
        return !(row[ColumnOutput.SixthDifference] < Math.Clamp(SixthDifferencePerInflow * inflow, min, Smooth));
    }

    private static Wind?[] Winds(IReadOnlyList<double> heights, in ScaledColumn scaled, LaneRow row)
    {
        var winds = new Wind?[heights.Count];
        for (int index = 0; index < winds.Length; index++)
        {
            var (u, v) = heights[index] == 0 ? row.Pair(ColumnOutput.Ground) : row.Pair(ColumnOutput.Samples.At(index));
            winds[index] = heights[index] <= scaled.Top ? scaled.WindAt(heights[index], u, v) : null;
        }

        return winds;
    }

    private static WindProfile Profile(in ScaledColumn scaled, ReadOnlySpan<double> state)
    {
        double[] u = new double[scaled.Points];
        double[] v = new double[scaled.Points];
        for (int level = 0; level < u.Length; level++)
        {
            u[level] = state[2 * level];
            v[level] = state[2 * level + 1];
        }
        return new(scaled, u, v);
    }
}
